package org.floq.runs.spi.store;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * The checksum of an HDF5 file: the CRC-32 of all its bytes, taken while its dataset {@code
 * checksum} reads {@link #BLANK}. HDF5 has no checksum of its own over a dataset's bytes, so they
 * can be filled in afterwards.
 */
final class Checksum {
  static final String DATASET = "checksum";
  static final String BLANK = text(0);

  private static final int BUFFER_BYTES = 1 << 16;

  /** Searching a file up to this size is quicker than reading its structure. */
  private static final int LARGEST_SEARCHED = 1 << 20;

  private Checksum() {}

  /** The checksum of an array of numbers. */
  static String of(double[] values) {
    CRC32 crc = new CRC32();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
    for (double value : values) {
      crc.update(bytes.putDouble(0, value).array());
    }
    return text(crc.getValue());
  }

  static String text(long crc) {
    return "crc32:" + HexFormat.of().toHexDigits((int) crc);
  }

  /** Fills in the checksum of a file that has just been written. */
  static void fillIn(Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      long address = channel.size() <= LARGEST_SEARCHED ? onlyBlank(file) : -1;
      if (address < 0) {
        try (HdfFile hdf = new HdfFile(FileChannel.open(file), file.toUri())) {
          address = address(hdf);
        }
      }
      channel.write(ByteBuffer.wrap(ascii(compute(channel, address))), address);
    }
  }

  /** Where {@link #BLANK} is, or -1 if the model's text happens to hold it too. */
  private static int onlyBlank(Path file) throws IOException {
    String bytes = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1);
    int first = bytes.indexOf(BLANK);
    return bytes.indexOf(BLANK, first + 1) < 0 ? first : -1;
  }

  static boolean matches(HdfFile hdf, FileChannel channel) throws IOException {
    return compute(channel, address(hdf)).equals(hdf.getDatasetByPath(DATASET).getData());
  }

  private static long address(HdfFile hdf) {
    return ((ContiguousDataset) hdf.getDatasetByPath(DATASET)).getDataAddress();
  }

  private static String compute(FileChannel channel, long address) throws IOException {
    CRC32 crc = new CRC32();
    ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(BUFFER_BYTES, channel.size()));
    add(channel, 0, address, buffer, crc);
    crc.update(ascii(BLANK));
    add(channel, address + BLANK.length(), channel.size(), buffer, crc);
    return text(crc.getValue());
  }

  private static void add(FileChannel channel, long from, long to, ByteBuffer buffer, CRC32 crc)
      throws IOException {
    long position = from;
    while (position < to) {
      buffer.clear().limit((int) Math.min(buffer.capacity(), to - position));
      if (channel.read(buffer, position) <= 0) {
        return;
      }
      position += buffer.position();
      crc.update(buffer.flip());
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
