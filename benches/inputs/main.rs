//! Writes the benchmark's inputs as text, one permutation a line, from the tests' builders.
//!
//!     inputs names
//!     inputs group NAME
//!     inputs KIND FILE DEGREE ORDER COUNT

mod draws;
#[path = "../../tests/common/plain/mod.rs"]
mod plain;

use plain::*;

const NAMES: &str = "agl_4_2 agl_8_2 cube_3 cube_4 cube_5 cube_7 dihedral_100000 m12 m24 m24_wr_m12 psl_10_2 \
    psl_2_10007 random_64 random_1000 random_100000 s8_wr_s8 s16_wr_s16 s50_on_pairs shuffle_24 shuffle_52 \
    shuffle_200 shuffle_1000 sylow2_128 sylow3_729 sym_16";

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["names"] => println!("{NAMES}"),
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

/// The order comes last, as a JSON list of primes and exponents.
fn write_group(name: &str) {
    let order = match name.strip_prefix("swaps_") {
        Some(count) => write_swaps(count.parse().unwrap()),
        None => {
            let group = build(name);
            print!("{}", group.text());
            group.order
        }
    };
    let factors: Vec<[u64; 2]> =
        order.factors().iter().map(|&(prime, count)| [prime.into(), count]).collect();
    println!("# factors {factors:?}");
}

fn build(name: &str) -> Sample {
    let (family, size) = name.rsplit_once('_').unwrap_or((name, ""));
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
fn write_swaps(count: u32) -> Factored {
    let degree = 250 * count;
    println!("# disjoint transpositions\n# degree {degree}");
    for pair in Rng::new(1).points(degree, 2 * count).chunks(2) {
        println!("({},{})", pair[0] + 1, pair[1] + 1);
    }
    Factored::of(2).pow(count)
}
