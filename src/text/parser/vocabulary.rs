//! The functions of GAP, Magma, Sage, SymPy, Oscar, PARI/GP and Mathematica that change none of their arguments.

/// What a function returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Returns {
    /// Nothing, or what cannot be a generator: a number, a truth value, points or text.
    Fact,
    /// What may be, or may hold, permutations.
    Members,
    Group,
}

const FACTS: &str = "Size Order Length Degree Index Exponent Number Factors FactorsInt FactoredOrder Factorial \
    Collected Orbit Orbits OrbitsDomain OrbitLength OrbitLengths Blocks AllBlocks MaximalBlocks Transitivity \
    MovedPoints LargestMovedPoint SmallestMovedPoint Support Base BaseStabChain BaseOfGroup StabChain Sign SignPerm \
    CycleStructurePerm CycleStructure CycleLengths AbelianInvariants StructureDescription GroupName IdGroup \
    IdentifyGroup TransitiveIdentification PrimitiveIdentification CharacterTable ForAll ForAny Position String \
    Runtime Cputime Print PrintTo AppendTo Display View ViewObj PrintArray Assert SetName LoadPackage SizeScreen \
    SetInfoLevel SetPrintFormattingStatus LogTo QuitGap QUIT_GAP FORCE_QUIT_GAP SetVerbose SetSeed \
    GroupOrder GroupOrbits GroupElementQ OnPoints OnSets OnTuples OnPairs OnSetsSets OnTuplesSets OnRight \
    print println printf len str repr range order cardinality degree orbit orbits base exponent describe contains \
    structure_description group_id transitivity_degree";
const MEMBERS: &str = "Elements AsList AsSet AsSortedList List Set Filtered First Concatenation Union Sum Product \
    Maximum Minimum Random PseudoRandom One Identity Id Inverse Comm Representative RepresentativeAction \
    GeneratorsOfGroup SmallGeneratingSet MinimalGeneratingSet Generators StrongGenerators ConjugacyClasses Classes \
    ConjugacyClass RightCosets RightTransversal Factorization PermList ListPerm NormalSubgroups MaximalSubgroups \
    MaximalSubgroupClassReps CompositionSeries CompositionFactors DerivedSeries ChiefSeries GroupElements \
    list sorted gens generators elements random random_element rand conjugacy_classes Permutation";
const GROUPS: &str = "Group Subgroup SymmetricGroup AlternatingGroup Sym Alt Stabilizer Stabiliser Centralizer \
    Centraliser Normalizer Normaliser Centre Center DerivedSubgroup SylowSubgroup NormalClosure Intersection Core \
    Socle Action GroupStabilizer stabilizer pointwise_stabilizer centralizer normalizer center derived_subgroup \
    sylow_subgroup";

pub(super) fn pure_function(name: &[u8]) -> Option<Returns> {
    let is_in = |names: &str| names.split(' ').any(|known| known.as_bytes() == name);
    let is_test = matches!(
        name,
        [b'I', b's', b'A'..=b'Z', ..] | [b'N', b'r', b'A'..=b'Z', ..] | [b'i', b's', b'_', ..]
    );
    if is_test || is_in(FACTS) {
        Some(Returns::Fact)
    } else if is_in(MEMBERS) {
        Some(Returns::Members)
    } else {
        is_in(GROUPS).then_some(Returns::Group)
    }
}
