/** The tables of a case file, and the units, symmetry classes and measures of its flow. */
@NullMarked
package org.floq.cavity.internal;

import org.jspecify.annotations.NullMarked;
