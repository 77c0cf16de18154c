# Runs examples from GAP's manual, and prints for each value what no choice of generators or representatives changes.

Invariants := function(x)
  if IsInt(x) or IsBool(x) then
    return x;
  elif IsPermGroup(x) and HasGeneratorsOfGroup(x) then
    return rec(order := Size(x));
  elif IsGroupHomomorphism(x) and IsPermGroup(Source(x)) then
    return rec(kernel := Size(Kernel(x)));
  elif IsExternalSet(x) and IsPermGroup(ActingDomain(x)) then
    return rec(points := Size(x));
  elif IsPlistRep(x) and not IsString(x) then
    return Collected(List(Compacted(x), entry -> String(Invariants(entry))));
  fi;
  return "other";
end;

# Each line of output begins with the statement's number.
RunStatements := function(statements, before)
  local i, result;
  SetPrintFormattingStatus("*stdout*", false);
  for i in [1 .. Length(statements)] do
    before();
    for result in READ_ALL_COMMANDS(InputTextString(statements[i]), false, false, false) do
      if not result[1] then
        Print("\n@", i, " error\n");
      elif IsBound(result[2]) then
        Print("\n@", i, " ", String(Invariants(result[2])), "\n");
      fi;
    od;
  od;
end;
