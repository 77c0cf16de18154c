//! Groups with long bases: giants on objects, reflection groups, codes and linked factors.

use std::collections::HashMap;
use std::hash::Hash;

use super::*;

/// Each generator's action on `objects`.
pub fn induced<T: Hash + Eq, G>(objects: &[T], generators: &[G], act: impl Fn(&T, &G) -> T) -> Vec<Images> {
    let number: HashMap<&T, u32> = objects.iter().zip(0..).collect();
    generators.iter().map(|g| objects.iter().map(|object| number[&act(object, g)]).collect()).collect()
}

/// All lists of `length` numbers below `bound` in which each number may follow those before it.
pub fn lists(bound: u32, length: u32, may_follow: impl Fn(&[u32], u32) -> bool) -> Vec<Vec<u32>> {
    (0..length).fold(vec![Vec::new()], |shorter, _| {
        let extensions = shorter.iter().flat_map(|list| (0..bound).map(move |next| (list, next)));
        extensions
            .filter(|(list, next)| may_follow(list, *next))
            .map(|(list, next)| [list, &[next][..]].concat())
            .collect()
    })
}

/// The action on k-sets, for k below the degree.
pub fn on_sets(group: &Sample, k: u32) -> Sample {
    let sets = lists(group.degree, k, |set, next| set.last().is_none_or(|&last| last < next));
    let generators = induced(&sets, &group.generators, |set, g| set_image(set, g));
    Sample::new(format!("({}) on {k}-sets", group.name), sets.len() as u32, generators, group.order.clone())
}

/// The action on k-tuples of distinct points.
pub fn on_tuples(group: &Sample, k: u32) -> Sample {
    let tuples = lists(group.degree, k, |tuple, next| !tuple.contains(&next));
    let generators =
        induced(&tuples, &group.generators, |tuple, g| tuple.iter().map(|&x| g[x as usize]).collect());
    Sample::new(
        format!("({}) on {k}-tuples", group.name),
        tuples.len() as u32,
        generators,
        group.order.clone(),
    )
}

/// A subgroup of a wreath product with consecutive blocks of `size` points, on the sets that meet each block once.
/// For Sym(q) wr Sym(d) those are the words of a Hamming cube.
pub fn on_words(group: &Sample, size: u32) -> Sample {
    let words = lists(group.degree, group.degree / size, |word, next| next / size == word.len() as u32);
    let generators = induced(&words, &group.generators, |word, g| set_image(word, g));
    Sample::new(format!("({}) on words", group.name), words.len() as u32, generators, group.order.clone())
}

/// Sym(rows) on the cells of a table, by swaps of neighbouring rows.
pub fn interchangeable_rows(rows: u32, columns: u32) -> Sample {
    let swap = |row: u32| {
        let cells = row * columns..(row + 1) * columns;
        from_cycles(rows * columns, &cells.map(|cell| [cell, cell + columns]).collect::<Vec<_>>())
    };
    let name = format!("{rows} rows of {columns}");
    Sample::new(name, rows * columns, (0..rows - 1).map(swap).collect(), Factored::factorial(rows))
}

/// The members of `copies` copies of Sym(n) whose parts all have one sign.
pub fn linked_giants(n: u32, copies: u32) -> Sample {
    let mut group = direct_power(&alternating(n), copies);
    group
        .generators
        .push(from_cycles(n * copies, &(0..copies).map(|i| [i * n, i * n + 1]).collect::<Vec<_>>()));
    Sample::new(
        format!("{copies} copies of S{n} with one sign"),
        n * copies,
        group.generators,
        group.order * Factored::of(2),
    )
}

/// The complex reflection group G(m, p, n): the members of C_m wr Sym(n) whose twists sum to a multiple of p.
/// The Weyl groups B_n and D_n are G(2, 1, n) and G(2, 2, n).
pub fn reflection_group(m: u32, p: u32, n: u32) -> Sample {
    let twisted = |twists: [u32; 2]| {
        (0..m * n).map(|x| x - x % m + (x + twists.get((x / m) as usize).unwrap_or(&0)) % m).collect()
    };
    let mut generators = grid_product(&trivial(m), &symmetric(n)).generators;
    generators.extend([twisted([1, m - 1]), twisted([p, 0])]);
    let order = Factored::of(m.into()).pow(n) * Factored::factorial(n) / p.into();
    Sample::new(format!("G({m},{p},{n})"), m * n, generators, order)
}

/// A random free code over the integers modulo `m`, as an abelian group on `length` cycles.
pub fn code(length: u32, dimension: u32, m: u32, rng: &mut Rng) -> Sample {
    let mut row = |i: u32| -> Images {
        let word: Vec<u32> =
            (0..length).map(|j| if j < dimension { (i == j).into() } else { rng.below(m) }).collect();
        (0..length * m).map(|x| x - x % m + (x + word[(x / m) as usize]) % m).collect()
    };
    let mut generators: Vec<Images> = (0..dimension).map(&mut row).collect();
    for index in 1..generators.len() {
        generators[index - 1] = product(&generators[index - 1], &generators[index]);
    }
    let name = format!("[{length},{dimension}] code modulo {m}");
    Sample::new(name, length * m, generators, Factored::of(m.into()).pow(dimension))
}

/// Grigorchuk's group on the 2^level leaves of a tree, from level 3 on.
pub fn grigorchuk(level: u32) -> Sample {
    let pair = |left: &[u32], right: &[u32]| {
        left.iter().copied().chain(right.iter().map(|x| x + left.len() as u32)).collect()
    };
    let generators = (0..level).fold(vec![vec![0]; 4], |below: Vec<Images>, height| {
        let swap = (0..2 << height).map(|leaf| leaf ^ 1 << height).collect();
        vec![
            swap,
            pair(&below[0], &below[2]),
            pair(&below[0], &below[3]),
            pair(&identity(1 << height), &below[1]),
        ]
    });
    let order = Factored::of(2).pow(5 * (1 << (level - 3)) + 2);
    Sample::new(format!("Grigorchuk's group on level {level}"), 1 << level, generators, order)
}

/// Sym(6) on its points, and on six more by an outer automorphism.
pub fn twisted_sym_6() -> Sample {
    let swap = from_cycles(12, &[[0, 1], [6, 7], [8, 9], [10, 11]]);
    let turn = from_cycles(12, &[&[0, 1, 2, 3, 4, 5][..], &[6, 8, 10], &[7, 9]]);
    let is_automorphism = |turn: &Images| closure(12, &[swap.clone(), turn.clone()]).len() == 720;
    let renamings = closure(12, &[cycle(12, &[6, 7, 8, 9, 10, 11]), cycle(12, &[6, 7])]);
    let is_transitive = |turn: &Images| orbits(12, &[swap.clone(), turn.clone()]).len() == 2;
    // The second halves of the generators, alone, must have the products' orders that the first halves have.
    let has_order_5 = |turn: &Images| is_identity(&power(&product(&swap, turn), 5));
    let mut turns = renamings.iter().map(|names| conjugate(&turn, names));
    let turn = turns.find(|turn| is_transitive(turn) && has_order_5(turn) && is_automorphism(turn)).unwrap();
    Sample::new("S6 twisted by an outer automorphism", 12, vec![swap, turn], Factored::factorial(6))
}

/// A few members, some of them powers, which generate a subgroup of some kind.
pub fn some_members(group: &Sample, rng: &mut Rng) -> Vec<Images> {
    let (count, members) = (rng.between(2, 4) as usize, group.random_members(40, rng));
    members
        .iter()
        .step_by(10)
        .take(count)
        .map(|member| power(member, *rng.choose(&[1, 1, 1, 2, 3, 4, 6])))
        .collect()
}

/// The generators, with one of them multiplied by a transposition or a 3-cycle.
pub fn spoilt_generators(group: &Sample, rng: &mut Rng) -> Vec<Images> {
    let mut generators = group.generators.clone();
    let (spoilt, length) = (rng.below(generators.len() as u32) as usize, rng.between(2, 3));
    generators[spoilt] =
        product(&generators[spoilt], &cycle(group.degree, &rng.points(group.degree, length)));
    generators
}
