//! Writes the benchmark's inputs as text, one permutation a line, from the tests' builders.
//!
//!     inputs names
//!     inputs families
//!     inputs group NAME
//!     inputs KIND FILE DEGREE ORDER COUNT

mod draws;
mod families;
#[path = "../../tests/common/plain/mod.rs"]
mod plain;

use families::FAMILIES;
use plain::*;

const NAMES: &str = "agl_4_2 agl_8_2 cube_3 cube_4 cube_5 cube_7 dihedral_100000 m12 m24 m24_wr_m12 psl_10_2 \
    psl_2_10007 random_64 random_1000 random_100000 s8_wr_s8 s16_wr_s16 s50_on_pairs shuffle_24 shuffle_52 \
    shuffle_200 shuffle_1000 sylow2_128 sylow3_729 sym_16";

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["names"] => println!("{NAMES}"),
        ["families"] => {
            for family in FAMILIES {
                println!("{0}_{1} {0}_{2}", family.name, family.sizes[0], family.sizes[1]);
            }
            println!("rows_1000 rows_3160");
        }
        ["group", name] => write_group(name),
        [kind, file, degree, order, count] => {
            let (degree, count) = (degree.parse().unwrap(), count.parse().unwrap());
            let text = std::fs::read_to_string(file).unwrap();
            let lines = text.lines().filter(|line| line.starts_with('('));
            let generators = lines.map(|line| parse_cycles(degree, line)).collect();
            let group = Sample::new(file, degree, generators, Factored::parse(order));
            for perm in draws::draw(kind, &group, count, &mut Rng::new(1)) {
                println!("{}", cycle_text(&perm));
            }
        }
        _ => panic!("unknown arguments {arguments:?}"),
    }
}

fn write_group(name: &str) {
    match name.rsplit_once('_') {
        Some(("swaps", count)) => write_swaps(count.parse().unwrap()),
        Some(("rows", count)) => write_rows(count.parse().unwrap()),
        _ => {
            let group = build(name);
            write_order(&group.order);
            print!("{}", group.text());
        }
    }
}

/// A group's first line has its order, as a JSON list of primes and exponents.
fn write_order(order: &Factored) {
    let factors: Vec<[u64; 2]> =
        order.factors().iter().map(|&(prime, count)| [prime.into(), count]).collect();
    println!("# factors {factors:?}");
}

fn build(name: &str) -> Sample {
    let (family, size) = name.rsplit_once('_').unwrap_or((name, ""));
    if let Some(family) = FAMILIES.iter().find(|each| each.name == family) {
        return family.disguised(size.parse().unwrap());
    }
    match (name, family, size.parse()) {
        ("m12", ..) => m12(),
        ("m24", ..) => m24(),
        ("m24_wr_m12", ..) => wreath(&m24(), &m12()),
        ("s8_wr_s8", ..) => wreath(&symmetric(8), &symmetric(8)),
        ("s16_wr_s16", ..) => wreath(&symmetric(16), &symmetric(16)),
        ("s50_on_pairs", ..) => on_pairs(&symmetric(50)),
        ("agl_4_2", ..) => affine(4, 2),
        ("agl_8_2", ..) => affine(8, 2),
        ("psl_10_2", ..) => psl_d_2(10),
        (_, "cube", Ok(n)) => cube(n),
        (_, "dihedral", Ok(n)) => dihedral(n),
        (_, "psl_2", Ok(p)) => psl_2(p),
        (_, "random", Ok(n)) => random_giant(n),
        (_, "shuffle", Ok(n)) => shuffles(n),
        (_, "sylow2", Ok(n)) => sylow(2, n),
        (_, "sylow3", Ok(n)) => sylow(3, n),
        (_, "sym", Ok(n)) => symmetric(n),
        _ => panic!("no group is called {name}"),
    }
}

/// Two random permutations. They fail to generate a giant with probability about 1/n (Dixon), and
/// then the benchmark reports a wrong answer.
fn random_giant(n: u32) -> Sample {
    let mut rng = Rng::new(1);
    let generators = vec![rng.permutation(n), rng.permutation(n)];
    let index = if generators.iter().any(|generator| is_odd(generator)) { 1 } else { 2 };
    Sample::new("two random permutations", n, generators, Factored::factorial(n) / index)
}

/// Disjoint transpositions, scattered over 250 times as many points.
fn write_swaps(count: u32) {
    let degree = 250 * count;
    write_order(&Factored::of(2).pow(count));
    println!("# disjoint transpositions\n# degree {degree}");
    for pair in Rng::new(1).points(degree, 2 * count).chunks(2) {
        println!("({},{})", pair[0] + 1, pair[1] + 1);
    }
}

/// Swaps of neighbouring rows of a matrix, with its cells renamed. Image arrays of them would fill gigabytes.
fn write_rows(count: u32) {
    let (columns, degree) = (count as usize / 50, count / 50 * count);
    write_order(&Factored::factorial(count));
    println!("# interchangeable rows\n# degree {degree}");
    let names = Rng::new(1).permutation(degree);
    for (row, next) in names.chunks(columns).zip(names.chunks(columns).skip(1)) {
        let swaps: String = row.iter().zip(next).map(|(a, b)| format!("({},{})", a + 1, b + 1)).collect();
        println!("{swaps}");
    }
}
