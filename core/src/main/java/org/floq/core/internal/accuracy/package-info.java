/**
 * Results of a stated accuracy on spectral elements. Branches are followed on one survey mesh that
 * suits the steady flow. Each event is then found again at rising degrees, until three or more
 * agree.
 */
@NullMarked
package org.floq.core.internal.accuracy;

import org.jspecify.annotations.NullMarked;
