# The package installs no method, so GAP computes as before unless one of these functions is called.

# Checks a group and an optional record of options, and makes the record that the kernel module reads.
BindGlobal("PERMSIFT_Job", function(G, options)
  local job, name;
  if not IsPermGroup(G) then
    ErrorNoReturn("permsift: <G> must be a permutation group");
  elif Length(options) > 1 or not ForAll(options, IsRecord) then
    ErrorNoReturn("permsift: the options must be one record");
  fi;
  job := rec(base := [], memoryLimit := 0, threads := 1);
  for name in Concatenation(List(options, RecNames)) do
    if not IsBound(job.(name)) then
      ErrorNoReturn("permsift: the options are base, memoryLimit and threads, not ", name);
    fi;
    job.(name) := options[1].(name);
  od;
  if not IsDenseList(job.base) or not ForAll(job.base, IsPosInt) then
    ErrorNoReturn("permsift: the option base must be a list of positive integers");
  fi;
  job.generators := GeneratorsOfGroup(G);
  job.degree := LargestMovedPoint(job.generators);
  job.base := DuplicateFreeList(Filtered(job.base, point -> point <= job.degree));
  return job;
end);

# A kernel function gives `fail` after Ctrl-C. GAP then enters its break loop at the next statement, when the
# library has already returned. If the user goes on from there, the work starts again.
BindGlobal("PERMSIFT_Run", function(kernelFunction, arguments...)
  local result;
  repeat
    result := CallFuncList(kernelFunction, arguments);
  until result <> fail;
  return result;
end);

BindGlobal("PERMSIFT_StoreSize", function(G, size)
  if HasSize(G) and Size(G) <> size then
    ErrorNoReturn("permsift: <G> has the stored size ", Size(G), ", but its generators give ", size);
  fi;
  SetSize(G, size);
end);

# PermsiftSize(G[, options]): the order, which is stored as Size(G). GAP gets no chain.
BindGlobal("PermsiftSize", function(G, options...)
  local factors;
  factors := PERMSIFT_Run(PERMSIFT_ORDER, PERMSIFT_Job(G, options));
  PERMSIFT_StoreSize(G, Product(factors, factor -> factor[1] ^ factor[2], 1));
  return Size(G);
end);

# PermsiftStabChain(G[, options]): a reduced stabilizer chain, stored as StabChainMutable(G) unless G has one.
BindGlobal("PermsiftStabChain", function(G, options...)
  local found, chain;
  found := PERMSIFT_Run(PERMSIFT_CHAIN, PERMSIFT_Job(G, options));
  chain := StabChainBaseStrongGenerators(found[1], found[2], ());
  PERMSIFT_StoreSize(G, SizeStabChain(chain));
  if not HasStabChainMutable(G) then
    SetStabChainMutable(G, chain);
  fi;
  return chain;
end);

# PermsiftSigma(G, k, j[, options]): a member that takes k to j and fixes every point above k, or fail.
BindGlobal("PermsiftSigma", function(G, k, j, options...)
  local job, sigma;
  if not IsPosInt(k) or not IsPosInt(j) then
    ErrorNoReturn("permsift: <k> and <j> must be positive integers");
  fi;
  job := PERMSIFT_Job(G, options);
  # A group in GAP has no degree: it acts on every positive integer.
  if k = j then
    return ();
  elif Maximum(k, j) > job.degree then
    return fail;
  fi;
  sigma := PERMSIFT_Run(PERMSIFT_SIGMA, job, k, j);
  if sigma = false then
    return fail;
  fi;
  return sigma;
end);
