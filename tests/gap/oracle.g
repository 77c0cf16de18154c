# What the differential test asks of GAP. Points and permutations cross as 0-based lists.

SetPrintFormattingStatus("*stdout*", false);
LoadPackage("primgrp", false);
LoadPackage("transgrp", false);

Json := function(value)
    if value = fail then
        return "null";
    elif IsBool(value) or IsInt(value) then
        return String(value);
    elif IsString(value) and value <> [] then
        return Concatenation("\"", value, "\"");
    fi;
    return Concatenation("[", JoinStringsWithSeparator(List(value, Json), ","), "]");
end;

Reply := function(value)
    Print(Json(value), "\n");
end;

Perm := images -> PermList(images + 1);

GroupOf := function(generators)
    local group;
    group := Group(List(generators, Perm), ());
    # These tests take a moment, and spare Size minutes on a giant.
    if NrMovedPoints(group) > 20 then
        Ignore(IsNaturalSymmetricGroup(group) or IsNaturalAlternatingGroup(group));
    fi;
    return group;
end;

Order10 := group -> String(Size(group));

Describe := {group, degree} -> [Order10(group), List(GeneratorsOfGroup(group), g -> ListPerm(g, degree) - 1)];

# The orbit of each point under the stabilizer of all larger points.
FilledSlots := function(group, degree)
    local slots, chain;
    slots := List([0 .. degree - 1], k -> [k]);
    chain := CopyStabChain(StabChainMutable(group));
    ChangeStabChain(chain, [degree, degree - 1 .. 1], true);
    while chain.generators <> [] do
        slots[chain.orbit[1]] := Set(chain.orbit) - 1;
        chain := chain.stabilizer;
    od;
    return slots;
end;
