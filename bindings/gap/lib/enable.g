# Switching the methods on and off, and choosing the groups that they take.

# `methods` has the arguments of each method that the first PermsiftEnable will install.
BindGlobal("PERMSIFT", rec(enabled := false, installed := false, methods := [], counts := rec()));

BindGlobal("PermsiftEnable", function(options...)
  local method;
  options := PERMSIFT_Options(rec(memoryLimit := 0, minimumDegree := 5, threads := 1), options);
  if not IsInt(options.minimumDegree) then
    ErrorNoReturn("permsift: the option minimumDegree must be an integer");
  fi;
  # The kernel module checks the other options.
  PERMSIFT_RELEASE(PERMSIFT_CREATE([], 0, "", options.memoryLimit, options.threads));
  PERMSIFT.options := options;
  if not PERMSIFT.installed then
    for method in PERMSIFT.methods do
      InstallOtherMethod(method.operation, "permsift", ReturnTrue, method.filters, method.rank, method.method);
    od;
    PERMSIFT.installed := true;
  fi;
  PERMSIFT.enabled := true;
end);

# GAP cannot remove a method, so each one stays and passes its calls on.
BindGlobal("PermsiftDisable", function()
  PERMSIFT.enabled := false;
end);

BindGlobal("PermsiftCounts", {} -> ShallowCopy(PERMSIFT.counts));

# Whether the library can hold the group.
BindGlobal("PERMSIFT_Fits", G -> IsBound(G!.permsiftHandle)
  or HasGeneratorsOfGroup(G) and ForAll(GeneratorsOfGroup(G), IsInternalRep) and LargestMovedPoint(G) <= 2 ^ 28);

# Whether questions about the group go to the library.
BindGlobal("PERMSIFT_Takes", G -> PERMSIFT.enabled and (IsBound(G!.permsiftHandle)
  or HasGeneratorsOfGroup(G) and LargestMovedPoint(G) >= PERMSIFT.options.minimumDegree and PERMSIFT_Fits(G)));

# The handle that the group keeps, with at least `degree` points. An order that GAP would trust spares the proof:
# a stored one, or `size` in the options of StabChain.
BindGlobal("PERMSIFT_Handle", function(G, degree, options...)
  local order;
  if not IsBound(G!.permsiftHandle) or PERMSIFT_DEGREE(G!.permsiftHandle) < degree then
    order := "";
    if HasSize(G) then
      order := String(Size(G));
    elif HasStabChainMutable(G) then
      order := String(SizeStabChain(StabChainMutable(G)));
    elif options <> [] and IsBound(options[1].size) then
      order := String(options[1].size);
    fi;
    G!.permsiftHandle := PERMSIFT_CREATE(GeneratorsOfGroup(G), Maximum(degree, LargestMovedPoint(G)), order,
                                         PERMSIFT.options.memoryLimit, PERMSIFT.options.threads);
  fi;
  return G!.permsiftHandle;
end);

# The subgroup of G that a kernel function makes. It knows its size, and gets a chain only if GAP asks for one.
BindGlobal("PERMSIFT_Subgroup", function(G, arguments...)
  local handle, size, H;
  handle := CallFuncList(PERMSIFT_Run, arguments);
  size := PERMSIFT_Run(PERMSIFT_ORDER, handle);
  if size = Size(G) then
    PERMSIFT_RELEASE(handle);
    return G;
  fi;
  H := SubgroupNC(G, PERMSIFT_Run(PERMSIFT_GENERATORS, handle));
  SetSize(H, size);
  H!.permsiftHandle := handle;
  return H;
end);
