# GAP's side of the benchmark of Sylow subgroups, normalizers, composition series and classes.

SetPrintFormattingStatus("*stdout*", false);

# A function that makes new groups, which know their chain and order and nothing more.
GroupMaker := function(generators, order)
    local chain;
    chain := StabChainOp(Group(generators, ()), rec(size := order));
    return function()
        local group;
        group := Group(generators, ());
        SetStabChainMutable(group, CopyStabChain(chain));
        Size(group);
        return group;
    end;
end;

Questions := rec(
    sylow := {group, prime} -> Size(SylowSubgroup(group, prime)),
    normalizer := {group, subgroup} -> Size(Normalizer(group, subgroup)),
    series := {group, unused} -> Length(List(CompositionSeries(group), Size)),
    classes := {group, unused} -> Length(List(ConjugacyClasses(group), Size)));

# The first use of each function fills GAP's caches of methods.
for warm in [MathieuGroup(11), WreathProduct(Group((1,2,3)), AlternatingGroup(5))] do
    Questions.normalizer(warm, SylowSubgroup(warm, 2));
    Questions.series(warm, 0);
    Questions.classes(warm, 0);
od;
