# Stabilizers and transporters, for the actions that the library knows.

BindGlobal("PERMSIFT_Largest", function(points)
  if IsEmpty(points) then
    return 0;
  fi;
  return MaximumList(points);
end);

# Whether `points` is a list of positive integers. A point far beyond the group's would cost memory for nothing.
BindGlobal("PERMSIFT_ArePoints", function(G, points)
  return IsPositionsList(points) and PERMSIFT_Largest(points) <= Maximum(2 ^ 16, LargestMovedPoint(G));
end);

BindGlobal("PERMSIFT_IsPerm", x -> IsPerm(x) and IsInternalRep(x) and LargestMovedPoint(x) <= 2 ^ 28);

# Says what `act` makes of `x`: a record with the kernel functions for that kind of object, `x` as they take it, and
# the degree that they need. It is `fail` for whatever stays with GAP, bad arguments included.
BindGlobal("PERMSIFT_Object", function(G, x, act)
  if act = OnPoints and IsPosInt(x) then
    x := [x];
    act := OnTuples;
  fi;
  if (act = OnTuples or act = OnPairs) and PERMSIFT_ArePoints(G, x) and IsDuplicateFreeList(x)
      and (act = OnTuples or Length(x) = 2) then
    return rec(stabilizer := PERMSIFT_TUPLE_STABILIZER, transporter := PERMSIFT_TUPLE_TRANSPORTER,
               value := x, degree := PERMSIFT_Largest(x));
  elif act = OnSets and PERMSIFT_ArePoints(G, x) and IsSSortedList(x) then
    return rec(stabilizer := PERMSIFT_SET_STABILIZER, transporter := PERMSIFT_SET_TRANSPORTER,
               value := x, degree := PERMSIFT_Largest(x));
  elif act = OnPoints and PERMSIFT_IsPerm(x) then
    return rec(stabilizer := PERMSIFT_CENTRALIZER, transporter := PERMSIFT_CONJUGATOR,
               value := x, degree := LargestMovedPoint(x));
  elif act = OnPoints and IsPermGroup(x) and PERMSIFT_Fits(x) then
    return rec(stabilizer := PERMSIFT_NORMALIZER, transporter := PERMSIFT_GROUP_CONJUGATOR,
               value := PERMSIFT_Handle(x, 0), degree := 0);
  fi;
  return fail;
end);

BindGlobal("PERMSIFT_Stabilizer", function(G, object)
  return PERMSIFT_Subgroup(G, object.stabilizer, PERMSIFT_Handle(G, object.degree), object.value);
end);

BindGlobal("PERMSIFT_Transporter", function(G, from, to)
  return PERMSIFT_Find(from.transporter, PERMSIFT_Handle(G, Maximum(from.degree, to.degree)), from.value, to.value);
end);
