ReadPackage("permsift", "lib/handles.g");
ReadPackage("permsift", "lib/chain.g");
ReadPackage("permsift", "lib/functions.g");
ReadPackage("permsift", "lib/enable.g");
ReadPackage("permsift", "lib/actions.g");
ReadPackage("permsift", "lib/methods.g");
