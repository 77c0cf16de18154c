SetPackageInfo(rec(
  PackageName := "permsift",
  Subtitle := "Proved stabilizer chains from the permsift library",
  Version := "0.1.0",
  Date := "2026-12-21",
  License := "MIT OR Apache-2.0",
  Status := "other",
  AbstractHTML := "Computes orders and stabilizer chains of permutation groups with the permsift library.",
  # GAP insists on addresses, but this package comes only with permsift's source. The domain is a reserved one.
  PackageWWWHome := "https://permsift.invalid",
  README_URL := "https://permsift.invalid",
  PackageInfoURL := "https://permsift.invalid",
  ArchiveURL := "https://permsift.invalid",
  ArchiveFormats := ".tar.gz",
  PackageDoc := [],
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
