//! Reading the groups and permutations that the command line names.

use std::cell::Cell;
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use permsift::{ErrorKind, Format, Group, MAX_TEXT_LEN, Method};

use crate::args::Options;
use crate::numbering::Numbering;
use crate::progress::Bar;

pub struct Input<'a> {
    pub options: &'a Options,
    pub bar: &'a Bar,
    /// The first point of FILE, once that is read.
    first_of_file: Cell<Option<u32>>,
    has_read_standard_input: Cell<bool>,
}

/// The group of one or more files.
pub struct Source {
    pub group: Group,
    pub numbering: Numbering,
    /// One for each generator, or none.
    pub names: Vec<String>,
}

impl<'a> Input<'a> {
    pub fn new(options: &'a Options, bar: &'a Bar) -> Self {
        Self { options, bar, first_of_file: Cell::new(None), has_read_standard_input: Cell::new(false) }
    }

    pub fn method(&self) -> Option<Method> {
        self.options.method.map(Method::from)
    }

    /// The first point where there is no FILE to say it.
    pub fn first_point(&self) -> u32 {
        u32::from(!matches!(self.options.format.into(), Format::ZeroBased | Format::ZeroBasedCycles))
    }

    /// The trivial group of this degree, with the seed, the limits and the progress bar.
    pub fn new_group(&self, degree: u32) -> Result<Group> {
        let mut group = Group::new(degree)?;
        self.bar.watch(&mut group);
        group.set_threads(self.options.threads.get())?;
        if let Some(bytes) = self.options.memory_limit {
            group.set_memory_limit(usize::try_from(bytes).unwrap_or(usize::MAX));
        }
        if let Some(seed) = self.options.seed {
            group.set_seed(seed);
        }
        Ok(group)
    }

    /// The group that the generators of all `files` generate, with every option set.
    pub fn group(&self, files: &[PathBuf], method: Method) -> Result<Source> {
        if let Some(stray) = files.iter().find(|file| files.len() > 1 && is_stray_point(file)) {
            bail!("there is no file {}: after an option, points are one argument, as in 1,2", name(stray));
        }
        let mut sources = files.iter().map(|file| self.file(file)).collect::<Result<Vec<_>>>()?;
        let mut source = if sources.len() == 1 { sources.remove(0) } else { self.combined(files, &sources)? };
        self.first_of_file.set(Some(source.numbering.first));
        if let Some(order) = &self.options.known_order {
            source.group.set_known_order(Some(order)).context("--known-order")?;
        }
        // Knuth's methods do their work at once, so the limits come first.
        source.group.set_method(method)?;
        Ok(source)
    }

    fn file(&self, file: &Path) -> Result<Source> {
        let text = file.to_str().map_or_else(|| self.bytes(file), |argument| self.text(argument))?;
        self.read(&text, self.options.format.into()).with_context(|| name(file))
    }

    /// Whether the error names points as the library counts them, from 0, and FILE does not.
    pub fn counts_otherwise(&self, error: &anyhow::Error) -> bool {
        let names_points = |error: &permsift::Error| {
            let words: Vec<_> = error.message().split(' ').collect();
            let is_point = |pair: &[&str]| {
                matches!(pair[0], "point" | "points") && pair[1].starts_with(|c: char| c.is_ascii_digit())
            };
            // The reader numbers points as its text does.
            !matches!(error.kind(), ErrorKind::Parse | ErrorKind::LimitReached)
                && words.windows(2).any(is_point)
        };
        self.first_of_file.get() == Some(1) && error.downcast_ref().is_some_and(names_points)
    }

    fn read(&self, text: &[u8], format: Format) -> Result<Source> {
        let reading = self.new_group(0)?.read_within(text, format)?;
        let (names, mut group) = (reading.names().map(String::from).collect(), reading.group);
        self.bar.watch(&mut group);
        // An order that the text states shows whether the text is whole, whatever the question.
        if reading.states_order {
            group.order()?;
        }
        Ok(Source {
            numbering: Numbering { first: reading.first_point, degree: group.degree() },
            group,
            names,
        })
    }

    fn combined(&self, files: &[PathBuf], sources: &[Source]) -> Result<Source> {
        let widest = (0..sources.len())
            .max_by_key(|&index| sources[index].numbering.degree)
            .expect("FILE is required");
        let numbering = sources[widest].numbering;
        let (mut group, mut images) = (self.new_group(numbering.degree)?, Vec::new());
        for (file, source) in files.iter().zip(sources) {
            check_same_first_point((&name(file), source.numbering), (&name(&files[widest]), numbering))?;
            images.resize(source.group.degree() as usize, 0);
            for index in 0..source.group.generator_count() {
                source.group.generator(index, &mut images)?;
                group.add_generator(&images)?;
            }
        }
        let names: Vec<_> = sources.iter().flat_map(|source| source.names.clone()).collect();
        let are_named = names.iter().collect::<HashSet<_>>().len() == group.generator_count();
        Ok(Source { group, numbering, names: if are_named { names } else { Vec::new() } })
    }

    /// A second group: a file that counts as FILE does, or generators that are typed as PERM is.
    pub fn other_group(&self, other: &str, numbering: Numbering) -> Result<Group> {
        let is_images =
            other.contains([' ', ',']) && other.chars().all(|c| c.is_ascii_digit() || " ,".contains(c));
        let source = if is_typed(other) || is_images {
            let format = self.typed_format(other.as_bytes(), numbering.first);
            self.read(other.as_bytes(), format).with_context(|| format!("`{other}`"))?
        } else {
            self.file(Path::new(other))?
        };
        check_same_first_point((&name(Path::new(other)), source.numbering), ("FILE", numbering))?;
        Ok(source.group)
    }

    /// The images of PERM. It is read with FILE's first point, so a text that counts from the other is refused.
    pub fn permutation(&self, perm: &str, first: u32) -> Result<Vec<u32>> {
        let text = if perm == "-" { self.bytes(Path::new(perm))? } else { perm.into() };
        let (format, limits) = (self.typed_format(&text, first), self.new_group(0)?);
        if format == Format::Images {
            let own_first = limits.read_within(&text, format).context("PERM")?.first_point;
            if own_first != first {
                bail!("PERM counts points from {own_first}, but FILE counts from {first}");
            }
        }
        let images = limits.read_permutation_within(&text, format);
        Ok(images
            .with_context(|| {
                format!(
                    "PERM, with points counted from {first}{}",
                    if self.first_of_file.get().is_some() { " as in FILE" } else { "" }
                )
            })?
            .into_vec())
    }

    fn typed_format(&self, text: &[u8], first: u32) -> Format {
        let has_brackets = text.iter().any(|byte| b"([".contains(byte));
        match (self.options.format.into(), first) {
            (format @ (Format::Cycles | Format::ZeroBasedCycles), _) if has_brackets => format,
            // A list in square brackets is then an image list, which shows its own first point.
            (Format::Images, _) if text.trim_ascii_start().starts_with(b"[") => Format::Images,
            (_, 0) => Format::ZeroBased,
            _ => Format::OneBased,
        }
    }

    /// An argument that is a text, or the name of a file that holds one.
    pub fn text(&self, argument: &str) -> Result<Vec<u8>> {
        if is_typed(argument) { Ok(argument.into()) } else { self.bytes(Path::new(argument)) }
    }

    fn bytes(&self, path: &Path) -> Result<Vec<u8>> {
        let is_standard_input = path.as_os_str() == "-";
        if is_standard_input && self.has_read_standard_input.replace(true) {
            bail!("two arguments cannot both be standard input");
        }
        let read = || {
            if is_standard_input {
                return self
                    .all_of(io::stdin(), std::fs::metadata("/dev/stdin").map_or(0, |file| file.len()));
            }
            let file = File::open(path)?;
            let size = file.metadata()?.len();
            self.all_of(file, size)
        };
        read().with_context(|| format!("cannot read {}", name(path)))
    }

    /// A file that is too long is refused by its `size`, unread. A pipe has no size, and is read up to the limit.
    fn all_of(&self, stream: impl Read, size: u64) -> Result<Vec<u8>> {
        let (limit, what) = match self.options.memory_limit {
            Some(limit @ 1..) if limit < MAX_TEXT_LEN as u64 => (limit, "memory limit"),
            _ => (MAX_TEXT_LEN as u64, "limit"),
        };
        if size > limit {
            bail!("it has {size} bytes, which is past the {what} of {limit}");
        }
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size as usize)?;
        if stream.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
            bail!("it is longer than the {what} of {limit} bytes");
        }
        Ok(bytes)
    }
}

/// Whether an argument is the text itself, and not the name of a file that holds it.
fn is_typed(argument: &str) -> bool {
    argument.contains(['(', '[', '{']) && !Path::new(argument).exists()
}

/// Whether a FILE is rather the 2 of `--from 1 2`.
fn is_stray_point(file: &Path) -> bool {
    file.to_str().is_some_and(|word| word.trim_matches(',').parse::<u32>().is_ok()) && !file.exists()
}

fn name(path: &Path) -> String {
    if path.as_os_str() == "-" { "standard input".into() } else { path.display().to_string() }
}

fn check_same_first_point(
    (name, own): (&str, Numbering),
    (other, numbering): (&str, Numbering),
) -> Result<()> {
    if own.first != numbering.first && own.degree > 0 && numbering.degree > 0 {
        bail!(
            "{name} counts points from {}, but {other} from {}; if both count from 0, choose --format zero-based",
            own.first,
            numbering.first
        );
    }
    Ok(())
}
