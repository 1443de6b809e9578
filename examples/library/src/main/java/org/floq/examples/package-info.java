/** Programs and systems that use floq's public API alone. */
@NullMarked
package org.floq.examples;

import org.jspecify.annotations.NullMarked;
