package rfx.graph;

/** A place on the canvas in grid units, so that it stays right when labels grow. */
public record Cell(double column, double row) {}
