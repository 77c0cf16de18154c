//! Commands about points and sets of points: `stabilizer` and `minimal-image`.

use anyhow::Result;
use serde_json::json;

use super::Job;
use crate::numbering::joined;

impl Job<'_> {
    /// The text is a FILE for another command, with the same degree and numbering.
    pub fn stabilizer(&mut self, points: &[u32], as_set: bool) -> Result<()> {
        let group = &self.group;
        let subgroup =
            if as_set { group.set_stabilizer(points)? } else { group.pointwise_stabilizer(points)? };
        let (order, degree) = (subgroup.order_decimal()?, subgroup.degree());
        if !self.out.is_json && self.numbering.first == 1 {
            return self.out.line(format_args!("# order {order}\n{}", subgroup.write()?.trim_end()));
        }
        let (mut generators, mut images) = (Vec::new(), vec![0; degree as usize]);
        for index in 0..subgroup.generator_count() {
            subgroup.generator(index, &mut images)?;
            generators.push(self.numbering.cycles(&images));
        }
        if self.out.is_json {
            return self.out.line(
                self.qualified(json!({ "order": order, "degree": degree, "generators": generators }))?,
            );
        }
        // GAP has no point 0, so this is a plain list. With no generator, the identity shows the numbering.
        if generators.is_empty() && degree > 0 {
            generators.push(self.numbering.cycles(&[0]));
        }
        self.out
            .line(format_args!("# order {order}\n# degree {degree}\n[\n  {}\n]", generators.join(",\n  ")))
    }

    pub fn minimal_image(&mut self, points: &[u32]) -> Result<()> {
        let (mut image, mut witness) = (vec![0; points.len()], vec![0; self.group.degree() as usize]);
        self.group.minimal_image(points, &mut image, Some(&mut witness))?;
        let image = self.numbering.shown(&image);
        let json = self.qualified(json!({ "image": image, "witness": self.numbering.cycles(&witness) }))?;
        self.out.either(joined(image, " "), json)
    }
}
