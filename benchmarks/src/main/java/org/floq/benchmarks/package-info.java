/** The cavity on which every benchmark runs. */
@NullMarked
package org.floq.benchmarks;

import org.jspecify.annotations.NullMarked;
