package org.floq.krylov.spi.lu;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.floq.krylov.spi.Precision;

/**
 * Defines a hidden copy of {@code VectorArithmetic} for each precision. The JIT turns the Vector
 * API into vector instructions only where the element type is a constant, so one class cannot serve
 * both floats and doubles. Two copies of its bytecode can, and the kernels are written only once.
 */
final class VectorArithmeticLoader {
  private static final Map<Precision, Arithmetic<?>> COPIES = new ConcurrentHashMap<>();

  private VectorArithmeticLoader() {}

  static Arithmetic<?> load(Precision precision) {
    return COPIES.computeIfAbsent(precision, VectorArithmeticLoader::define);
  }

  private static Arithmetic<?> define(Precision precision) {
    try (InputStream in = Arithmetic.class.getResourceAsStream("VectorArithmetic.class")) {
      byte[] code = Objects.requireNonNull(in).readAllBytes();
      Lookup copy = MethodHandles.lookup().defineHiddenClassWithClassData(code, precision, true);
      return (Arithmetic<?>) copy.lookupClass().getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("The vector kernels of the sparse LU cannot be loaded", e);
    }
  }

  /** The precision for which a copy was defined. */
  static Precision precision(Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Precision.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Exchanges neighbouring lanes. It is here because a hidden class cannot hold the lambda. */
  static VectorShuffle<?> pairSwap(VectorSpecies<?> species) {
    return species.shuffleFromOp(lane -> lane ^ 1);
  }
}
