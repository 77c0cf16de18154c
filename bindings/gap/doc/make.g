# Makes the text and HTML manuals, and the index that `?` reads, in the current folder. It needs no TeX.
SetInfoLevel(InfoGAPDoc, 0);
manual := ParseTreeXMLFile("manual.xml");;
CheckAndCleanGapDocTree(manual);;
GAPDoc2TextPrintTextFiles(GAPDoc2Text(manual, "."), ".");
PrintSixFile("manual.six", manual, "permsift");
GAPDoc2HTMLPrintHTMLFiles(GAPDoc2HTML(manual, "."), ".");
CopyHTMLStyleFiles(".");
