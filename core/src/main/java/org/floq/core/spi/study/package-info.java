/**
 * What a study is asked, and what it records. For floq's other modules: it may change in any
 * release.
 */
@NullMarked
package org.floq.core.spi.study;

import org.jspecify.annotations.NullMarked;
