package org.floq.sem2d.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Side;

/**
 * The unknowns of a mesh in each symmetry class. Flows on equal meshes share one instance, and so
 * share their patterns and the analyses of those.
 */
final class MeshUnknowns {
  private static final Map<MeshKey, WeakReference<MeshUnknowns>> SHARED = new HashMap<>();

  private final Map<Parity, Unknowns> classes = new EnumMap<>(Parity.class);

  /** The walls at which θ is fixed are absent for a flow without temperature. */
  private record MeshKey(int degree, List<Double> x, List<Double> y, Optional<Set<Side>> heated) {}

  private MeshUnknowns(MeshKey key) {
    List<FieldSpace> spaces = new ArrayList<>();
    spaces.add(space(Field.PSI, key.degree(), key.x(), key.y(), EnumSet.allOf(Side.class)));
    key.heated()
        .ifPresent(fixed -> spaces.add(space(Field.THETA, key.degree(), key.x(), key.y(), fixed)));
    for (Parity parity : Parity.values()) {
      classes.put(parity, new Unknowns(spaces, parity));
    }
  }

  static synchronized MeshUnknowns of(
      int degree, List<Double> x, List<Double> y, FlowProblem problem) {
    Set<Side> heated = EnumSet.allOf(Side.class);
    heated.removeIf(side -> problem.walls().at(side).adiabatic());
    MeshKey key =
        new MeshKey(degree, x, y, problem.thermal() ? Optional.of(heated) : Optional.empty());
    SHARED.values().removeIf(reference -> reference.refersTo(null));
    WeakReference<MeshUnknowns> known = SHARED.get(key);
    MeshUnknowns unknowns = known == null ? null : known.get();
    if (unknowns == null) {
      unknowns = new MeshUnknowns(key);
      SHARED.put(key, new WeakReference<>(unknowns));
    }
    return unknowns;
  }

  /** A field's space on these edges, with its nodes fixed on some walls. */
  static FieldSpace space(
      Field field, int degree, List<Double> x, List<Double> y, Set<Side> fixed) {
    ElementBasis basis = ElementBasis.of(field, degree);
    return new FieldSpace(
        field,
        new AxisSpace(basis, x, fixed.contains(Side.LEFT), fixed.contains(Side.RIGHT)),
        new AxisSpace(basis, y, fixed.contains(Side.BOTTOM), fixed.contains(Side.TOP)));
  }

  Unknowns of(Parity parity) {
    return Objects.requireNonNull(classes.get(parity));
  }
}
