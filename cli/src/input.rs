//! Reading the group and the permutation that the command line names.

use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use permsift::{Format, Group, List, Method};

use crate::args::{Args, Command};
use crate::numbering::Numbering;
use crate::progress::Bar;

/// The group of FILE, with every option set, and how FILE numbers its points.
pub fn group(args: &Args, bar: &Bar) -> Result<(Group, Numbering)> {
    let (file, options) = (args.command.file(), &args.options);
    let name = if is_standard_input(file) { "standard input".into() } else { file.display().to_string() };
    let text = bytes(file).with_context(|| format!("cannot read {name}"))?;
    let (mut group, first) = Group::read_numbered(&text, options.format.into()).context(name)?;
    drop(text);

    bar.watch(&mut group);
    group.set_threads(options.threads.get())?;
    if let Some(bytes) = options.memory_limit {
        group.set_memory_limit(usize::try_from(bytes).unwrap_or(usize::MAX));
    }
    if let Some(seed) = options.seed {
        group.set_seed(seed);
    }
    group.set_known_order(options.known_order.as_deref()).context("--known-order")?;
    // Knuth's methods do their work at once, so the limits come first.
    group.set_method(method(args)?)?;
    let numbering = Numbering { first, degree: group.degree() };
    Ok((group, numbering))
}

fn method(args: &Args) -> Result<Method> {
    let counts = matches!(args.command, Command::Table { counters: true, .. });
    match args.options.method.map(Method::from) {
        None if counts => Ok(Method::KnuthRecursive),
        Some(Method::Auto | Method::Random) if counts => {
            bail!("--counters needs --method knuth-recursive or knuth-iterative")
        }
        method => Ok(method.unwrap_or(Method::Auto)),
    }
}

/// The images of PERM. It is read with FILE's first point, so a text that counts from the other is refused.
pub fn permutation(args: &Args, perm: &str, numbering: Numbering) -> Result<List<u32>> {
    let text = if !is_standard_input(Path::new(perm)) {
        perm.as_bytes().to_vec()
    } else if is_standard_input(args.command.file()) {
        bail!("FILE and PERM cannot both be standard input");
    } else {
        bytes(Path::new(perm)).context("cannot read standard input")?
    };
    let has_brackets = text.iter().any(|byte| b"([".contains(byte));
    let format = match (args.options.format.into(), numbering.first) {
        (format @ (Format::Cycles | Format::ZeroBasedCycles), _) if has_brackets => format,
        // A list in square brackets is then an image list, whose own first point must be FILE's.
        (Format::Images, first) if text.trim_ascii_start().starts_with(b"[") => {
            let (_, own_first) = Group::read_numbered(&text, Format::Images).context("PERM")?;
            if own_first != first {
                bail!("PERM counts points from {own_first}, but FILE counts from {first}");
            }
            Format::Images
        }
        (_, 0) => Format::ZeroBased,
        _ => Format::OneBased,
    };
    permsift::read_permutation(&text, format)
        .with_context(|| format!("PERM, with points counted from {} as in FILE", numbering.first))
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    if !is_standard_input(path) {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}
