package org.floq.formula.spi;

/** One generated method of a {@link CompiledFunction}. */
interface Kernel {
  /** {@code carried} holds the values that one kernel leaves for later ones. */
  void run(
      double time,
      double[] state,
      double[] parameters,
      double[] carried,
      double[] out,
      double[][] tables);
}
