package org.floq.krylov.spi.blas;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A shared library that is loaded, for the rest of the process. */
final class SharedLibrary {
  /**
   * RTLD_NOW and RTLD_LOCAL: a missing symbol shows at once, and a second copy of OpenBLAS does not
   * bind to the insides of the first.
   */
  private static final int NOW_AND_LOCAL = Platform.isMac() ? 0x2 | 0x4 : 0x2;

  /** JNA unloads a library to which nothing refers. */
  private static final List<NativeLibrary> KEPT = new CopyOnWriteArrayList<>();

  private final NativeLibrary library;

  private SharedLibrary(NativeLibrary library) {
    this.library = library;
  }

  /** Loads JNA's own native part, which it unpacks beside netlib's. */
  static void start() throws IOException {
    // With a search path of its own, JNA does not run ldconfig; the dynamic linker searches
    // instead.
    Map<String, String> settings =
        Map.of("jna.tmpdir", System.getProperty("java.io.tmpdir"), "jna.platform.library.path", "");
    List<String> added = new ArrayList<>();
    settings.forEach(
        (key, value) -> {
          if (System.getProperties().putIfAbsent(key, value) == null) {
            added.add(key);
          }
        });
    Logger chatter = Logger.getLogger("com.sun.jna");
    Level level = chatter.getLevel();
    chatter.setLevel(Level.OFF);
    try {
      process();
    } catch (LinkageError e) {
      throw new IOException(
          "No native code loads from %s (%s)"
              .formatted(System.getProperty("jna.tmpdir"), reason(e)),
          e);
    } finally {
      chatter.setLevel(level);
      added.forEach(System::clearProperty);
    }
  }

  /** Loads a file, or a name that the dynamic linker finds. */
  static SharedLibrary open(String name) throws IOException {
    try {
      NativeLibrary library =
          NativeLibrary.getInstance(name, Map.of(Library.OPTION_OPEN_FLAGS, NOW_AND_LOCAL));
      KEPT.add(library);
      return new SharedLibrary(library);
    } catch (LinkageError e) {
      throw new IOException(reason(e), e);
    }
  }

  /** JNA lists all the spellings that it tried. The first holds the linker's own words. */
  private static String reason(LinkageError e) {
    Throwable first = e.getSuppressed().length > 0 ? e.getSuppressed()[0] : e;
    return String.valueOf(first.getMessage()).lines().findFirst().orElse("");
  }

  /** The C library, and all else that the process has in its global scope. */
  static SharedLibrary process() {
    return new SharedLibrary(NativeLibrary.getProcess());
  }

  Optional<Function> function(String name) {
    try {
      return Optional.of(library.getFunction(name));
    } catch (UnsatisfiedLinkError absent) {
      return Optional.empty();
    }
  }

  Function required(String name) throws IOException {
    return function(name).orElseThrow(() -> new IOException(name() + " has no routine " + name));
  }

  /** What a function without arguments returns as text, if the library has it. */
  Optional<String> text(String function) {
    return function(function).map(f -> f.invokeString(new Object[0], false));
  }

  Optional<Integer> number(String function) {
    return function(function).map(f -> f.invokeInt(new Object[0]));
  }

  /** The name under which it was loaded. */
  String name() {
    return library.getFile() == null ? library.getName() : library.getFile().getPath();
  }

  /** The file in which the dynamic linker has found one of its routines. */
  String fileOf(String routine) {
    Optional<Function> dladdr = process().function("dladdr");
    Optional<Function> address = function(routine);
    if (dladdr.isEmpty() || address.isEmpty()) {
      return name();
    }
    // Dl_info has four pointers, of which the first is to the file's name.
    try (Memory info = new Memory(4L * Native.POINTER_SIZE)) {
      Pointer symbol = new Pointer(Pointer.nativeValue(address.get()));
      boolean found = dladdr.get().invokeInt(new Object[] {symbol, info}) != 0;
      return found ? info.getPointer(0).getString(0) : name();
    }
  }
}
