//! Pointwise stabilizers, and members that take one tuple to another.

use super::Group;
use crate::error::Result;
use crate::perm::check_points;

impl Group {
    /// The subgroup of the members that fix each of the distinct `points`. It has the same degree, knows its
    /// order at once, and may outlive this group.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// square.add_generator(&[2, 1, 0])?;
    /// assert_eq!(square.pointwise_stabilizer(&[0])?.order_decimal()?, "2");
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn pointwise_stabilizer(&self, points: &[u32]) -> Result<Self> {
        check_points("points", points, self.degree, &self.control())?;
        self.derive(|group, ctl| group.pointwise_stabilizer(points, ctl))
    }

    /// Writes a member that takes `sources[i]` to `targets[i]` for each `i`, and returns true. If there is
    /// none, writes nothing and returns false. Neither tuple may repeat a point.
    ///
    /// ```
    /// let mut rotations = permsift::Group::new(4)?;
    /// rotations.add_generator(&[1, 2, 3, 0])?;
    /// let mut images = [0; 4];
    /// assert!(rotations.transporter(&[0, 1], &[2, 3], &mut images)?);
    /// assert_eq!(images, [2, 3, 0, 1]);
    /// assert!(!rotations.transporter(&[0, 1], &[1, 0], &mut images)?);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn transporter(&self, sources: &[u32], targets: &[u32], images: &mut [u32]) -> Result<bool> {
        let ctl = self.control();
        if sources.len() != targets.len() {
            fail!(InvalidArgument, "there are {} sources but {} targets", sources.len(), targets.len());
        }
        check_points("sources", sources, self.degree, &ctl)?;
        check_points("targets", targets, self.degree, &ctl)?;
        let images = self.image_buffer(images)?;
        let member = self.reproducible_group()?.transporter(sources, targets, &ctl)?;
        Ok(member.map(|member| member.write(images)).is_some())
    }
}
