package org.floq.report.internal;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.floq.runs.spi.store.AtomicFile;

/** A .vtr file: VTK's XML rectilinear grid, with its arrays appended as raw bytes. */
final class VtrFile {
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final StringBuilder constants = new StringBuilder();
  private final StringBuilder fields = new StringBuilder();
  private final StringBuilder coordinates = new StringBuilder();
  private final List<ByteBuffer> blocks = new ArrayList<>();
  private long offset;

  /** The grid of these lines, in the plane z = 0. */
  VtrFile(double[] x, double[] y) {
    this(x, y, new double[] {0});
  }

  /** A grid in space. In its fields x runs fastest, and z slowest. */
  VtrFile(double[] x, double[] y, double[] z) {
    this.x = x;
    this.y = y;
    this.z = z;
    doubles(coordinates, "x", x);
    doubles(coordinates, "y", y);
    doubles(coordinates, "z", z);
  }

  /** A number that belongs to the whole file. */
  VtrFile constant(String name, double value) {
    doubles(constants, name, value);
    return this;
  }

  /** A field at the grid's points, in single precision. */
  void field(String name, double[]... components) {
    int points = x.length * y.length * z.length;
    ByteBuffer block = block(fields, "Float32", name, components.length, points, Float.BYTES);
    for (int k = 0; k < points; k++) {
      for (double[] component : components) {
        block.putFloat((float) component[k]);
      }
    }
  }

  void write(Path file) {
    String extent = "0 " + (x.length - 1) + " 0 " + (y.length - 1) + " 0 " + (z.length - 1);
    String head =
        """
        <?xml version="1.0"?>
        <VTKFile type="RectilinearGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <RectilinearGrid WholeExtent="%1$s">
        <FieldData>
        %2$s</FieldData>
        <Piece Extent="%1$s">
        <PointData>
        %3$s</PointData>
        <Coordinates>
        %4$s</Coordinates>
        </Piece>
        </RectilinearGrid>
        <AppendedData encoding="raw">
        _"""
            .formatted(extent, constants, fields, coordinates);
    AtomicFile.write(
        file,
        temporary -> {
          try (OutputStream out = Files.newOutputStream(temporary)) {
            out.write(head.getBytes(StandardCharsets.UTF_8));
            for (ByteBuffer block : blocks) {
              out.write(block.array());
            }
            out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
          }
        });
  }

  private void doubles(StringBuilder section, String name, double... values) {
    block(section, "Float64", name, 1, values.length, Double.BYTES).asDoubleBuffer().put(values);
  }

  /** Declares an array, and gives the room for its values, which follow their length in bytes. */
  private ByteBuffer block(
      StringBuilder section, String type, String name, int components, int tuples, int size) {
    section.append(
        "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" NumberOfTuples=\"%s\" format=\"appended\" offset=\"%s\"/>\n"
            .formatted(type, name, components, tuples, offset));
    int bytes = components * tuples * size;
    ByteBuffer block = ByteBuffer.allocate(Long.BYTES + bytes).order(ByteOrder.LITTLE_ENDIAN);
    blocks.add(block);
    offset += block.capacity();
    return block.putLong(bytes);
  }
}
