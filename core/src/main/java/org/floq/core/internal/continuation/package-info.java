/** Pseudo-arclength continuation of any system with one free direction. */
@NullMarked
package org.floq.core.internal.continuation;

import org.jspecify.annotations.NullMarked;
