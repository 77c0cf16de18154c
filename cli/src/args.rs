//! The grammar of the command line. The comments are its help text.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Parser, Subcommand, ValueEnum};

const NOTES: &str = "\
FILE holds generators, as GAP, Magma, Sage, SymPy, nauty or bliss print them, as cycles, or as image lists.
`-` is standard input. Points that you type, and points that are printed, count from 0 or 1 as FILE's do.

Exit codes: 0 done or yes, 1 no, 2 error.

Example: echo '(1,2,3,4,5), (1,2)' | permsift order -";
const PERM: &str = "Cycles such as '(1,2)(3,4)', images such as '2 1 4 3', or - for standard input";
const POINTS: &str = "Points, with spaces or commas between them; '' is the empty set";

/// Orders, membership and stabilizers of permutation groups.
#[derive(Parser)]
#[command(name = "permsift", version, after_help = NOTES)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the exact order
    Order {
        #[command(flatten)]
        file: File,
    },
    /// Say whether a permutation is in the group
    Contains {
        #[command(flatten)]
        file: File,
        #[arg(help = PERM)]
        perm: String,
    },
    /// Print the degree, the orbits, the factored order, a base, and how the order was proved
    Info {
        #[command(flatten)]
        file: File,
    },
    /// Draw the triangle of filled slots in Knuth's table
    Table {
        #[command(flatten)]
        file: File,
        /// Print SVG
        #[arg(long, conflicts_with = "json")]
        svg: bool,
        /// Run Knuth's algorithms, and show their counters
        #[arg(long)]
        counters: bool,
    },
    /// Print the orbits, one a line
    Orbits {
        #[command(flatten)]
        file: File,
    },
    /// Write a member as a product of the generators g1, g2, ..., from left to right
    Word {
        #[command(flatten)]
        file: File,
        #[arg(help = PERM)]
        perm: String,
        /// Spend about N times the work for a shorter word, 1 to 1000 [default: 1]
        #[arg(long, value_name = "N")]
        effort: Option<u32>,
    },
    /// Print uniformly random members, one a line
    Random {
        #[command(flatten)]
        file: File,
        /// How many
        #[arg(long, short = 'n', value_name = "N", default_value = "1")]
        count: u64,
    },
    /// Print the subgroup that fixes each of some points, or keeps them as a set
    Stabilizer {
        #[command(flatten)]
        file: File,
        #[arg(required = true, help = POINTS)]
        points: Vec<String>,
        /// Keep the points as a set
        #[arg(long)]
        set: bool,
    },
    /// Print the least set to which a member takes a set of points
    MinimalImage {
        #[command(flatten)]
        file: File,
        #[arg(required = true, help = POINTS)]
        points: Vec<String>,
    },
}

#[derive(clap::Args)]
pub struct File {
    /// The generators, or - for standard input
    file: PathBuf,
}

impl Command {
    pub fn file(&self) -> &Path {
        match self {
            Self::Order { file }
            | Self::Contains { file, .. }
            | Self::Info { file }
            | Self::Table { file, .. }
            | Self::Orbits { file }
            | Self::Word { file, .. }
            | Self::Random { file, .. }
            | Self::Stabilizer { file, .. }
            | Self::MinimalImage { file, .. } => &file.file,
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Options {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// How to read FILE, if it has two readings
    #[arg(long, global = true, value_enum, default_value = "detect")]
    pub format: Format,
    /// How to find the group's structure [default: auto]
    #[arg(long, global = true, value_enum)]
    pub method: Option<Method>,
    /// The seed of all random choices
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// Promise that this is the order, to skip the proof
    #[arg(long, global = true, value_name = "N")]
    pub known_order: Option<String>,
    /// The most memory to use, such as 500MB or 2GiB [default: half of physical memory]
    #[arg(long, global = true, value_name = "SIZE", value_parser = |size: &str| parse_size::parse_size(size))]
    pub memory_limit: Option<u64>,
    /// The most threads to use
    #[arg(long, global = true, value_name = "N", default_value = "1")]
    pub threads: NonZeroUsize,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// Tell from the text
    Detect,
    /// The first point is 1
    OneBased,
    /// The first point is 0
    ZeroBased,
    /// Brackets hold cycles, and the first point is 1
    Cycles,
    /// Brackets hold cycles, and the first point is 0
    ZeroBasedCycles,
    /// Brackets hold image lists
    Images,
    /// MeatAxe text
    Meataxe,
}

impl From<Format> for permsift::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Detect => Self::Detect,
            Format::OneBased => Self::OneBased,
            Format::ZeroBased => Self::ZeroBased,
            Format::Cycles => Self::Cycles,
            Format::ZeroBasedCycles => Self::ZeroBasedCycles,
            Format::Images => Self::Images,
            Format::Meataxe => Self::MeatAxe,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// The fastest way to a proved answer
    Auto,
    /// Knuth's Algorithms A and B, with the recursive step A2
    KnuthRecursive,
    /// Knuth's Algorithms A and B, with the iterative step A2
    KnuthIterative,
    /// Like auto, but without the proof
    Random,
}

impl From<Method> for permsift::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Auto => Self::Auto,
            Method::KnuthRecursive => Self::KnuthRecursive,
            Method::KnuthIterative => Self::KnuthIterative,
            Method::Random => Self::Random,
        }
    }
}
