SetPackageInfo(rec(
  PackageName := "permsift",
  Subtitle := "Permutation groups with the permsift library",
  Version := "0.1.0",
  Date := "2026-12-21",
  License := "MIT OR Apache-2.0",
  Status := "other",
  AbstractHTML := "Lets the permsift library answer questions about permutation groups.",
  # Without addresses GAP complains at every start. This package has none, so the domain is a reserved one.
  PackageWWWHome := "https://permsift.invalid",
  README_URL := "https://permsift.invalid",
  PackageInfoURL := "https://permsift.invalid",
  ArchiveURL := "https://permsift.invalid",
  ArchiveFormats := ".tar.gz",
  PackageDoc := rec(
    BookName := "permsift",
    LongTitle := "Permutation groups with the permsift library",
    SixFile := "doc/manual.six",
    HTMLStart := "doc/chap0.html",
    # GAP insists on a file here too, and a PDF would need TeX.
    PDFFile := "doc/chap1.txt",
    ArchiveURLSubset := ["doc"],
  ),
  Dependencies := rec(GAP := ">= 4.12", NeededOtherPackages := [], SuggestedOtherPackages := []),
  AvailabilityTest := function()
    if Filename(DirectoriesPackagePrograms("permsift"), "permsift.so") = fail then
      LogPackageLoadingMessage(PACKAGE_WARNING, "the kernel module is not built for this GAP: run `make install`");
      return false;
    fi;
    return true;
  end,
  BannerString := "",
));
