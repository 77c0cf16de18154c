# The methods of PermsiftEnable, on ordinary and awkward arguments. audit.g has been read, and compares each answer.

Check := function(claim, name)
  if claim <> true then
    Error("failed: ", name);
  fi;
end;

AuditTheNext(infinity);
PermsiftEnable();
Check(Size(Group((1,2,3,4), (1,2))) = 24 and PermsiftCounts().Size = 0, "a tiny group stays with GAP");
Check(Size(Stabilizer(SymmetricGroup(30), 1)) = Factorial(29) and PermsiftCounts().Stabilizer = 0, "so does Sym(30)");
PermsiftEnable(rec(minimumDegree := 0));

Ask := function(G, ambient)
  local x, y, H, K, points, set, rows, object, p;
  x := Random(ambient);
  y := PseudoRandom(Afresh(G));
  H := Group(Random(ambient) ^ 2, Random(ambient) ^ 3);
  # Some points lie beyond the group's.
  points := Shuffle([1 .. LargestMovedPoint(ambient) + 4]){[1 .. 4]};
  set := Set(points);
  rows := Set([points{[1, 2]}, points{[2, 3]}, points{[4]}]);
  Size(G);
  Number([x, y, (1,70000)], g -> g in G);
  for object in [[points[1], OnPoints], [points, OnTuples], [points{[1, 2]}, OnPairs], [points{[1, 2, 1]}, OnTuples],
                 [[], OnTuples], [[], OnSets], [set, OnSets], [x, OnPoints], [(), OnPoints], [H, OnPoints],
                 [Set(rows, Set), OnSetsSets], [List(rows, Set), OnTuplesSets], [rows, OnSetsTuples],
                 [rows, OnTuplesTuples], [Set([set{[1, 3]}, set{[2, 4]}]), OnSetsDisjointSets]] do
    Stabilizer(G, object[1], object[2]);
    Check(RepresentativeAction(G, object[1], object[2](object[1], y), object[2]) <> fail, "a transporter");
    RepresentativeAction(G, object[1], object[2](object[1], x), object[2]);
  od;
  Check(RepresentativeAction(G, set, set{[1, 2]}, OnSets) = fail, "sets of two sizes");
  Check(RepresentativeAction(G, points, points{[1, 2]}, OnTuples) = fail, "tuples of two lengths");
  Stabilizer(G, [1 .. Maximum(points[1], LargestMovedPoint(G))], points[1]);
  Centralizer(G, x);
  Centralizer(G, H);
  Normalizer(G, Subgroup(G, [y]));
  for K in [Subgroup(G, [y]), Group(y ^ 2), TrivialSubgroup(G), H, G] do
    NormalClosure(G, K);
    CommutatorSubgroup(G, K);
    CommutatorSubgroup(K, G);
    DerivedSubgroup(K);
    Perform([x, y], g -> ClosureGroup(K, g));
    K := Afresh(K);
    Check(not IsSolvableGroup(K) or Product(RelativeOrders(Pcgs(K))) = Size(K), "GAP finds a pcgs afterwards");
  od;
  Stabilizer(Intersection(G, H), points[1]);
  for p in [2, 3, 29] do
    Check(Size(SylowSubgroup(G, p)) = p ^ PValuation(Size(G), p), "a Sylow subgroup");
  od;
  Check(StartsWith(BaseStabChain(StabChain(Afresh(G), rec(base := points, reduced := false))), points), "a given base");
  StabChain(Afresh(G), rec(base := Concatenation(points, points), size := Size(G)));
  Check(Random(G) in G, "GAP goes on from the chain");
end;

Ask(Group(()), Group(()));
Ask(Afresh(MathieuGroup(11)), SymmetricGroup(12));
Ask(Afresh(DihedralGroup(IsPermGroup, 120)), DihedralGroup(IsPermGroup, 120));
ambient := fail;
for round in [1 .. 8] do
  ambient := WreathProduct(SymmetricGroup(Random(2, 3)), SymmetricGroup(Random(2, 4)));
  Ask(Group(Concatenation(List([1 .. Random(1, 2)], i -> Random(ambient) ^ Random(1, 2)), [(1,2)])), ambient);
od;
Check(ForAll(RecNames(PermsiftCounts()), name -> PermsiftCounts().(name) > 10), PermsiftCounts());
Check(audit.faults = [], audit.faults);
AuditTheNext(0);

# Permutations that are not internal, and actions through other permutations, stay with GAP.
remembering := GroupWithMemory(MathieuGroup(12));
Check(Size(Group(GeneratorsOfGroup(remembering))) = 95040, "permutations with memory");
Check(Size(Stabilizer(Group((1,2,3), (1,2)), 1, [(1,2,3), (1,2)], [(), (1,2)])) = 3, "acting by the sign");

# The Schreier trees of a long cycle and of a symmetric group are shallow.
for G in [Group(PermList(Concatenation([2 .. 5000], [1]))), Group(PermList(Concatenation([2 .. 150], [1])), (1,2))] do
  for level in Filtered(ListStabChain(StabChainMutable(G)), level -> IsBound(level.orbit)) do
    Check(Length(InverseRepresentativeWord(level, Last(level.orbit))) <= 30, "a shallow tree");
  od;
od;

# A subgroup outlives its parent's handle.
H := Stabilizer(Group(GeneratorsOfGroup(MathieuGroup(24))), 1);
CollectGarbage(true);
Check(Size(Stabilizer(H, [2, 3], OnSets)) = 40320, "after a collection");

PermsiftDisable();
counts := PermsiftCounts();
Check(Size(Stabilizer(H, 2)) = 443520 and not (1,2) in H and PermsiftCounts() = counts, "disabled");
Print("done\n");
