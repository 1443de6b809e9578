package org.floq.krylov.spi.blas;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A shared library inside one of bytedeco's jars. */
record BundledLibrary(String name, URL source, long bytes) {
  /** The name of this platform in the jars. */
  static String platform() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch", "");
    return (os.startsWith("mac") ? "macosx" : os)
        + "-"
        + switch (arch) {
          case "amd64" -> "x86_64";
          case "aarch64" -> "arm64";
          default -> arch;
        };
  }

  /** The file name of a library on a platform; the version is empty or starts with a dot. */
  static String fileName(String platform, String stem, String version) {
    return "lib" + stem + (platform.startsWith("macosx") ? version + ".dylib" : ".so" + version);
  }

  /** The Fortran runtime, then OpenBLAS, then ARPACK: each after those that it depends on. */
  static List<BundledLibrary> all(String platform) throws IOException {
    List<BundledLibrary> all = new ArrayList<>();
    // Linux has its own libgcc_s, and an older one in its place would break the JDK's libraries.
    if (platform.startsWith("macosx")) {
      find(all, platform, "openblas", "gcc_s", ".1.1");
    }
    // Which parts of the Fortran runtime a jar holds differs between platforms.
    find(all, platform, "openblas", "quadmath", ".0");
    find(all, platform, "openblas", "gfortran", ".4");
    find(all, platform, "openblas", "gfortran", ".5");
    if (!find(all, platform, "openblas", "openblas", ".0")
        || !find(all, platform, "arpackng", "arpack", ".2")) {
      throw new IOException(
          "this build has none for "
              + platform
              + ". A build on Linux or macOS, on x86-64 or arm64, has those of its own platform");
    }
    return all;
  }

  private static boolean find(
      List<BundledLibrary> found, String platform, String jar, String stem, String version)
      throws IOException {
    String name = fileName(platform, stem, version);
    URL source =
        BundledLibrary.class.getResource("/org/bytedeco/" + jar + "/" + platform + "/" + name);
    if (source != null) {
      found.add(new BundledLibrary(name, source, source.openConnection().getContentLengthLong()));
    }
    return source != null;
  }
}
