LoadDynamicModule(Filename(DirectoriesPackagePrograms("permsift"), "permsift.so"));
