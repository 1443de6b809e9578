package org.floq.fv2d.internal;

import java.util.Arrays;
import org.floq.flow.spi.Stretching;

/** The cells along one direction, symmetric about the middle. Cell i lies after face i. */
final class GridAxis {
  private final double[] faces;

  GridAxis(int cells, double length, Stretching stretching) {
    faces = new double[cells + 1];
    for (int i = 0; 2 * i <= cells; i++) {
      faces[i] = 2 * i == cells ? length / 2 : length * stretching.position((double) i / cells);
      faces[cells - i] = length - faces[i];
    }
  }

  int cells() {
    return faces.length - 1;
  }

  double length() {
    return faces[cells()];
  }

  double[] faces() {
    return faces.clone();
  }

  double face(int face) {
    return faces[face];
  }

  double centre(int cell) {
    return (faces[cell] + faces[cell + 1]) / 2;
  }

  double[] centres() {
    double[] centres = new double[cells()];
    Arrays.setAll(centres, this::centre);
    return centres;
  }

  /** The weight of the cell after a face in a value interpolated linearly to the face. */
  double share(int face) {
    return width(face - 1) / (2 * spacing(face));
  }

  /** The width of a cell, equal to its mirror image's in every bit; 0 beyond the walls. */
  double width(int cell) {
    int first = Math.min(cell, cells() - 1 - cell);
    return first < 0 ? 0 : faces[first + 1] - faces[first];
  }

  /** The distance between the centres on either side of a face; half a cell at a wall. */
  double spacing(int face) {
    return (width(face - 1) + width(face)) / 2;
  }
}
