package org.floq.runs.spi.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.core.spi.study.PointId;

/** Finds the files in the subfolders of a run folder by their names alone. */
final class RunFileIndex {
  private static final List<String> SUBFOLDERS = List.of("steady", "orbits", "events", "states");
  private static final Pattern FILE =
      Pattern.compile("(\\d{1,9})-(\\d{4,9})(?:-(\\d{1,9}))?(\\.\\w+)");

  private RunFileIndex() {}

  /** The files with this ending that are named after a point, in order along the branches. */
  static SortedMap<PointId, Path> find(Path folder, String ending) {
    SortedMap<PointId, Path> files = new TreeMap<>();
    for (Path file : inSubfolders(folder)) {
      Matcher name = FILE.matcher(String.valueOf(file.getFileName()));
      if (name.matches() && name.group(4).equals(ending)) {
        int event = name.group(3) == null ? 0 : Integer.parseInt(name.group(3));
        files.put(
            new PointId(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)), event),
            file);
      }
    }
    return files;
  }

  /** Deletes what killed processes left half written. This needs the exclusive lock. */
  static void deleteTemporaries(Path folder) {
    for (List<Path> files : List.of(inSubfolders(folder), list(folder))) {
      files.stream()
          .map(Path::toFile)
          .filter(file -> AtomicFile.isTemporary(file.getName()))
          .forEach(File::delete);
    }
  }

  private static List<Path> inSubfolders(Path folder) {
    return SUBFOLDERS.stream().flatMap(name -> list(folder.resolve(name)).stream()).toList();
  }

  private static List<Path> list(Path folder) {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        entries.forEach(files::add);
      } catch (IOException e) {
        throw StoreException.unreadable(folder, e);
      }
    }
    return files;
  }
}
