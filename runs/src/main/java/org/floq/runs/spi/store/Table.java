package org.floq.runs.spi.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table with a row for each item, described column by column. */
public final class Table<T> {
  private final List<T> items;

  /** Each column holds its heading, and then its cells. */
  private final List<List<String>> columns = new ArrayList<>();

  public Table(List<T> items) {
    this.items = items;
  }

  /** Names and their values, without headings. */
  public static Table<Map.Entry<String, String>> list(List<Map.Entry<String, String>> entries) {
    return new Table<>(entries).column("", Map.Entry::getKey).column("", Map.Entry::getValue);
  }

  public Table<T> column(String heading, Function<T, ?> cell) {
    return column(heading, item -> true, cell);
  }

  /** Adds a column whose cells are empty except for the items to which it applies. */
  public Table<T> column(String heading, Predicate<T> applies, Function<T, ?> cell) {
    List<String> column = new ArrayList<>(List.of(heading));
    items.forEach(item -> column.add(applies.test(item) ? String.valueOf(cell.apply(item)) : ""));
    columns.add(column);
    return this;
  }

  /** The headings and then the rows, without the columns that have nothing in them. */
  public List<List<String>> rows() {
    return rowsOf(filled());
  }

  /** All the columns as CSV. Their text must have been through {@link Csv#text}. */
  public String csv() {
    return rowsOf(columns).stream().map(Csv::row).collect(Collectors.joining());
  }

  /** The {@link #rows} for people, aligned on the left. */
  @Override
  public String toString() {
    List<List<String>> rows = rowsOf(filled().stream().map(Table::padded).toList());
    boolean headed = columns.stream().anyMatch(column -> !column.get(0).isEmpty());
    return rows.stream()
        .skip(headed ? 0 : 1)
        .map(row -> String.join("", row).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private List<List<String>> filled() {
    return columns.stream()
        .filter(column -> column.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
        .toList();
  }

  private static List<String> padded(List<String> column) {
    int width = column.stream().mapToInt(String::length).max().orElse(0);
    return column.stream().map(cell -> "  " + cell + " ".repeat(width - cell.length())).toList();
  }

  private List<List<String>> rowsOf(List<List<String>> shown) {
    return IntStream.rangeClosed(0, items.size())
        .mapToObj(k -> shown.stream().map(column -> column.get(k)).toList())
        .toList();
  }
}
