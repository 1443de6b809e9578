package org.floq.sem2d.internal;

/** A field, differentiated so many times along x and along y. */
record Derivative(Field field, int x, int y) {}
