package org.floq.fv2d.internal;

import org.floq.flow.spi.Coefficients;

/**
 * The expression {@code L(field) + convection (Q(base, field) + Q(field, base))}, where f = L + Q
 * with L affine and Q bilinear. With convection 1 it is the Jacobian's product with the field, and
 * with convection 1/2 and the base as the field it is f.
 */
record OperatorTerms(
    GridGeometry geometry,
    Coefficients coefficients,
    double convection,
    PaddedFields base,
    PaddedFields field) {}
