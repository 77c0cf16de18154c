//! The `tensor` command. Its JSON has the fields of the library's `TensorProduct`, and counts from 0 as SymPy does.

use anyhow::{Context, Result, bail};
use permsift::{IndexType, Symmetry, TensorFactor, TensorProduct};
use serde_json::{Value, json};

use super::{Answer, Session};
use crate::numbering::joined;

#[derive(clap::Args)]
pub struct Tensor {
    /// JSON, a file of it, or - for standard input: {"factors": [{"rank": 2, "copies": 2, "exchange": "symmetric",
    /// "generators": [[1,0,3,2]]}], "index_types": [{"dummies": 4, "metric": "symmetric"}], "indices": [0,2,3,1,4,5]}
    product: String,
}

impl Tensor {
    pub fn run(&self, Session { input, out }: Session) -> Result<Answer> {
        let product: Value = serde_json::from_slice(&input.text(&self.product)?).context("PRODUCT")?;
        let [factors, index_types, indices] = fields(&product, ["factors", "index_types", "indices"])?;
        let factors = list(factors, factor).context("factors")?;
        let factors: Vec<_> =
            factors.iter().map(|(factor, generators)| TensorFactor { generators, ..*factor }).collect();
        let index_types = list(index_types, index_type).context("index_types")?;
        let form = TensorProduct { factors: &factors, index_types: &index_types }
            .canonical_form_under(&list(indices, number).context("indices")?, &input.new_group(0)?)?;
        let text = form.as_ref().map_or("0".into(), |form| joined(form, " "));
        out.either(text, json!({ "form": form.as_deref(), "first_point": 0 })).map(|()| Answer::Yes)
    }
}

/// The values of these keys, null where one is absent. No other key may occur.
fn fields<'a, const N: usize>(object: &'a Value, keys: [&str; N]) -> Result<[&'a Value; N]> {
    let mut present =
        object.as_object().with_context(|| format!("expected an object, found {object}"))?.keys();
    if let Some(key) = present.find(|key| !keys.contains(&key.as_str())) {
        bail!("the key \"{key}\" is none of {}", keys.join(", "));
    }
    Ok(keys.map(|key| &object[key]))
}

fn list<T>(value: &Value, item: fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    match value {
        Value::Null => Ok(Vec::new()),
        Value::Array(items) => items.iter().map(item).collect(),
        _ => bail!("expected a list, found {value}"),
    }
}

fn number(value: &Value) -> Result<u32> {
    value
        .as_u64()
        .and_then(|number| number.try_into().ok())
        .with_context(|| format!("expected a whole number, found {value}"))
}

fn symmetry(value: &Value) -> Result<Symmetry> {
    match value.as_str() {
        Some("symmetric") => Ok(Symmetry::Symmetric),
        Some("antisymmetric") => Ok(Symmetry::Antisymmetric),
        Some("none") => Ok(Symmetry::None),
        _ => bail!("expected \"symmetric\", \"antisymmetric\" or \"none\", found {value}"),
    }
}

/// A factor without its generators, and those end to end.
fn factor(value: &Value) -> Result<(TensorFactor<'static>, Vec<u32>)> {
    let [rank, copies, exchange, generators] = fields(value, ["rank", "copies", "exchange", "generators"])?;
    let (rank, copies) = (number(rank).context("rank")?, if copies.is_null() { 1 } else { number(copies)? });
    let exchange = if copies == 1 && exchange.is_null() {
        Symmetry::None
    } else {
        symmetry(exchange).context("exchange")?
    };
    let generators = list(generators, |images| list(images, number))?;
    if generators.iter().any(|images| images.len() != rank as usize + 2) {
        bail!("a generator has two images more than the rank, which is {rank}");
    }
    Ok((TensorFactor { rank, copies, exchange, generators: &[] }, generators.concat()))
}

fn index_type(value: &Value) -> Result<IndexType> {
    if value.get("repeated").is_some() {
        return Ok(IndexType::Repeated { count: number(fields(value, ["repeated"])?[0])? });
    }
    let [count, metric] = fields(value, ["dummies", "metric"])?;
    Ok(IndexType::Dummies {
        count: number(count).context("dummies")?,
        metric: symmetry(metric).context("metric")?,
    })
}
