package org.floq.runs.spi.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
    AtomicFile.deleteStale(folder, AtomicFile.TEMPORARY, Set.of());
    for (String name : SUBFOLDERS) {
      AtomicFile.deleteStale(folder.resolve(name), AtomicFile.TEMPORARY, Set.of());
    }
  }

  private static List<Path> inSubfolders(Path folder) {
    List<Path> files = new ArrayList<>();
    for (Path sub : SUBFOLDERS.stream().map(folder::resolve).filter(Files::isDirectory).toList()) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(sub)) {
        entries.forEach(files::add);
      } catch (IOException e) {
        throw StoreException.unreadable(sub, e);
      }
    }
    return files;
  }
}
