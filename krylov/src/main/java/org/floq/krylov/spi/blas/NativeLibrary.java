package org.floq.krylov.spi.blas;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A shared library inside one of bytedeco's jars. */
record NativeLibrary(String name, URL source, long bytes) {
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

  /** All that floq needs on a platform, each after those that it depends on. */
  static List<NativeLibrary> all(String platform) throws IOException {
    List<NativeLibrary> all = new ArrayList<>();
    // Which parts of the Fortran runtime a jar holds differs between platforms.
    for (String version : List.of(".1", ".1.1")) {
      find(all, platform, "openblas", "gcc_s", version);
    }
    find(all, platform, "openblas", "quadmath", ".0");
    boolean complete =
        find(all, platform, "openblas", "gfortran", ".5")
            && find(all, platform, "openblas", "openblas", ".0")
            && find(all, platform, "arpackng", "arpack", ".2")
            && find(all, platform, "javacpp", "jnijavacpp", "")
            && find(all, platform, "openblas", "jniopenblas_full", "")
            && find(all, platform, "arpackng", "jniarpack", "");
    if (!complete) {
      throw new IOException(
          "the class path has none for "
              + platform
              + ". They exist for Linux and macOS on x86-64 and arm64; build floq on the kind of"
              + " machine that will run it.");
    }
    return all;
  }

  private static boolean find(
      List<NativeLibrary> found, String platform, String jar, String stem, String version)
      throws IOException {
    String name = fileName(platform, stem, version);
    URL source =
        NativeLibrary.class.getResource("/org/bytedeco/" + jar + "/" + platform + "/" + name);
    if (source != null) {
      found.add(new NativeLibrary(name, source, source.openConnection().getContentLengthLong()));
    }
    return source != null;
  }
}
