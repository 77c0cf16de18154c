//! Arithmetic on single permutations, with no FILE.

use anyhow::Result;
use clap::Subcommand;
use permsift::arithmetic;
use serde_json::json;

use super::{Answer, Session};
use crate::args::PERM;
use crate::numbering::Numbering;

#[derive(Subcommand)]
pub enum Command {
    /// Print the product, which applies the first permutation first
    Product {
        #[arg(required = true, value_name = "PERM", help = PERM)]
        perms: Vec<String>,
    },
    /// Print the inverse
    Inverse(Perm),
    /// Print a power
    Power {
        #[command(flatten)]
        perm: Perm,
        /// A whole number, which may be negative
        #[arg(allow_negative_numbers = true)]
        exponent: i64,
    },
    /// Print the least power that is the identity
    Order(Perm),
    /// Print 1 for an even permutation, and -1 for an odd one
    Sign(Perm),
}

#[derive(clap::Args)]
pub struct Perm {
    #[arg(help = PERM)]
    perm: String,
}

impl Command {
    pub fn run(&self, Session { input, out }: Session) -> Result<Answer> {
        let first = input.first_point();
        let read = |perm: &str| input.permutation(perm, first);
        let written = |len: usize, write: &dyn Fn(&mut [u32]) -> permsift::Result<()>| {
            let mut images = vec![0; len];
            write(&mut images).map(|()| images)
        };
        let images = match self {
            Self::Product { perms } => perms.iter().try_fold(Vec::new(), |left, perm| {
                let right = read(perm)?;
                anyhow::Ok(written(left.len().max(right.len()), &|out| {
                    arithmetic::product(&left, &right, out)
                })?)
            })?,
            Self::Inverse(Perm { perm }) => {
                let images = read(perm)?;
                written(images.len(), &|out| arithmetic::inverse(&images, out))?
            }
            Self::Power { perm: Perm { perm }, exponent } => {
                let images = read(perm)?;
                written(images.len(), &|out| arithmetic::power(&images, *exponent, out))?
            }
            Self::Order(Perm { perm }) => {
                let order = arithmetic::order_decimal(&read(perm)?)?;
                return out
                    .either(&order, json!({ "order": order, "first_point": first }))
                    .map(|()| Answer::Yes);
            }
            Self::Sign(Perm { perm }) => {
                let sign = arithmetic::sign(&read(perm)?)?;
                return out.either(sign, json!({ "sign": sign, "first_point": first })).map(|()| Answer::Yes);
            }
        };
        let cycles = Numbering { first, degree: images.len() as u32 }.cycles(&images);
        out.either(&cycles, json!({ "permutation": cycles, "first_point": first })).map(|()| Answer::Yes)
    }
}
