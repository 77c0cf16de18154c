//! Points as the file numbers them.

/// The library counts points from 0; the file may count them from 1.
#[derive(Clone, Copy)]
pub struct Numbering {
    /// The file's name for point 0.
    pub first: u32,
    pub degree: u32,
}

impl Numbering {
    pub fn shown(self, points: &[u32]) -> Vec<u32> {
        points.iter().map(|point| point + self.first).collect()
    }

    /// Such as "points 1 to 48".
    pub fn range(self) -> String {
        match self.degree {
            0 => "no points".into(),
            degree => format!("points {} to {}", self.first, self.first + degree - 1),
        }
    }
}
