package org.floq.core.spi.model;

/** A system that the library hands out. The solvers work directly on the equations behind it. */
public interface EquationsView {
  Equations equations();
}
