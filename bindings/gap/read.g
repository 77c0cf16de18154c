ReadPackage("permsift", "lib/permsift.g");
