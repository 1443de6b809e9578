package org.floq.sem2d.internal;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.SparsePattern;

/**
 * The unknowns of a mesh in each symmetry class. Flows on equal meshes share one instance. Meshes
 * of one topology share their patterns, and so the analyses of those.
 */
final class MeshUnknowns {
  private static final Map<Object, WeakReference<Object>> SHARED = new HashMap<>();

  private final MeshKey key;
  private final Map<Field, FieldSpace> spaces = new ConcurrentHashMap<>();
  private final Map<ClassKey, Unknowns> classes = new ConcurrentHashMap<>();
  private final Patterns patterns;

  private record MeshKey(MeshTopology topology, List<Double> x, List<Double> y) {}

  private record ClassKey(List<Field> fields, Parity parity) {}

  private record Patterns(Map<ClassKey, SparsePattern> byClass) {}

  private MeshUnknowns(MeshKey key) {
    this.key = key;
    patterns =
        shared(key.topology(), Patterns.class, () -> new Patterns(new ConcurrentHashMap<>()));
  }

  /** On edges that are fractions of the width and of the height. */
  static MeshUnknowns of(MeshTopology topology, List<Double> x, List<Double> y) {
    MeshKey key = new MeshKey(topology, x, y);
    return shared(key, MeshUnknowns.class, () -> new MeshUnknowns(key));
  }

  MeshTopology topology() {
    return key.topology();
  }

  /** The same elements under other conditions. */
  MeshUnknowns with(List<MeshTopology.EdgeCondition> conditions) {
    return of(key.topology().with(conditions), key.x(), key.y());
  }

  FieldSpace space(Field field) {
    return spaces.computeIfAbsent(field, f -> FieldSpace.of(f, key.topology(), key.x(), key.y()));
  }

  Unknowns of(List<Field> fields, Parity parity) {
    return classes.computeIfAbsent(
        new ClassKey(fields, parity),
        own ->
            new Unknowns(
                fields.stream().map(this::space).toList(),
                parity,
                builder -> patterns.byClass().computeIfAbsent(own, k -> builder.get())));
  }

  private static synchronized <T> T shared(Object key, Class<T> type, Supplier<T> source) {
    SHARED.values().removeIf(reference -> reference.refersTo(null));
    WeakReference<Object> known = SHARED.get(key);
    Object value = known == null ? null : known.get();
    if (value == null) {
      value = source.get();
      SHARED.put(key, new WeakReference<>(value));
    }
    return type.cast(value);
  }
}
