/**
 * Results, and the run folder that keeps them through a kill at any moment. This package may change
 * in any release.
 */
@NullMarked
package org.floq.runs.spi.store;

import org.jspecify.annotations.NullMarked;
