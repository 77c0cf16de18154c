//! The main job, on the cube that standard input holds.

use permsift::{Format, Group};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let cube = Group::read(text.as_bytes(), Format::Detect)?;
    let (corners, twisted) = ([7, 8, 18, 5, 34, 16], [8, 18, 7, 34, 16, 5]);
    let (two, one) = (cube.contains_sparse(&corners, &twisted)?, cube.contains_sparse(&corners[..3], &twisted[..3])?);
    let mut sigma = [0; 48];
    assert!(cube.sigma(47, 0, &mut sigma)?);
    println!("{}\n{two} {one}\n{}", cube.order_decimal()?, sigma[47]);
    Ok(())
}
