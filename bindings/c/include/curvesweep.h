// curvesweep: Booleans, offsets and arrangements of curved planar regions.
// Generated from bindings/c/src by `.ci/header --write`.
//
// - The y axis points up, angles are radians, and counter-clockwise is positive. Material lies left of an edge.
// - A call that can fail returns a csw_status, and csw_last_message says why. A handle, array or text that it was to
//   give is then null, with a count of 0.
// - What a call gives through a pointer to a pointer is yours: free a handle with the function of its type, and an
//   array or a text with csw_free. Freeing null does nothing. What a call *lends* must not be freed.
// - A null pointer is refused, unless it is `options`, an array of length 0, or said to be allowed. Any other must be
//   valid, and no call keeps one. Text is UTF-8 and ends in a zero.
// - Only csw_paths ever changes. Threads may share any handle that none of them changes or frees, and may pass handles
//   to each other. The last failure is kept for each thread, and no thread is started unless `options` ask for it.
// - Structs other than csw_options never change.

#ifndef CURVESWEEP_H
#define CURVESWEEP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// An operand: closed contours and a fill rule.
typedef struct csw_shape csw_shape;

// A result: faces, each with one outer loop and its holes.
typedef struct csw_region csw_region;

// The vertices, edges and faces into which curves cut the plane.
typedef struct csw_arrangement csw_arrangement;

// A region that is prepared for classifying many points.
typedef struct csw_classifier csw_classifier;

// The exact arrangement of line segments.
typedef struct csw_exact csw_exact;

// The configuration space of a robot that slides.
typedef struct csw_space csw_space;

// What a file holds.
typedef struct csw_drawing csw_drawing;

// The options of an operation, all at their defaults: `csw_options options = CSW_DEFAULT_OPTIONS;`
#define CSW_DEFAULT_OPTIONS {sizeof(csw_options), 0, 0, 0, NULL, NULL, CSW_KEEP_CURVES, false, 0, false}

// Stands for an index where there is none.
#define CSW_NONE 4294967295

// How a call went. Later releases may add values.
typedef enum {
  // It worked.
  CSW_OK,
  // A pointer is null, an index or a choice is out of range, or numbers describe no geometry.
  CSW_BAD_ARGUMENT,
  // A curve ends farther than the tolerance from where the next one starts.
  CSW_OPEN_CONTOUR,
  // The tolerance is finer than a double can hold at these coordinates.
  CSW_TOLERANCE_TOO_FINE,
  // The work exceeds a limit, or `max_crossings`.
  CSW_LIMIT_EXCEEDED,
  // The time limit ran out.
  CSW_TIMED_OUT,
  // The progress function asked to stop.
  CSW_CANCELLED,
  // A file asks for something that this release cannot do.
  CSW_UNSUPPORTED,
  // The text of a file or a polynomial cannot be read.
  CSW_BAD_FORMAT,
  // The operating system refused to read or write a file.
  CSW_FILE_ERROR,
  // A region breaks a promise.
  CSW_INVALID_REGION,
  // A bug in curvesweep. The call had no effect, and the library can still be used.
  CSW_INTERNAL_ERROR,
  // The result would not be certain to lie within the tolerance, and the options are strict.
  CSW_TOLERANCE_EXCEEDED,
} csw_status;

// The curves that a resulting region is made of.
typedef enum {
  // Those of the input.
  CSW_KEEP_CURVES,
  // Lines and cubic Beziers.
  CSW_TO_CUBICS,
  // Lines and circular arcs.
  CSW_TO_ARCS,
  // Lines alone.
  CSW_TO_LINES,
} csw_conversion;

// Which corners are rounded.
typedef enum {
  // Those that point out of the material.
  CSW_CORNERS_OUTSIDE,
  // Those that point into it.
  CSW_CORNERS_INSIDE,
  // The outside ones, and then the inside ones.
  CSW_CORNERS_BOTH,
} csw_corners;

// The kind of a curve. Later releases may add kinds: any curve can be evaluated, or converted by the options.
typedef enum {
  // A straight segment.
  CSW_LINE,
  // Part of a circle, or all of it.
  CSW_ARC,
  // Part of an ellipse, or all of it.
  CSW_ELLIPSE,
  // A polynomial or rational Bezier curve.
  CSW_BEZIER,
  // A B-spline, rational or not.
  CSW_NURBS,
  // Part of an algebraic curve. Its definition is in the JSON of a drawing.
  CSW_IMPLICIT,
} csw_kind;

// How two curves meet.
typedef enum {
  // Each goes on to the other side of the other.
  CSW_CROSSING,
  // They part on the sides that they came from, or one of them ends here.
  CSW_TOUCH,
  // They run together, within the tolerance.
  CSW_OVERLAP,
} csw_contact_kind;

// A file format.
typedef enum {
  // The project's own, in which every double survives.
  CSW_FORMAT_JSON,
  // Scalable Vector Graphics.
  CSW_FORMAT_SVG,
  // The Drawing Exchange Format.
  CSW_FORMAT_DXF,
} csw_format;

// Which points a Boolean operation keeps.
typedef enum {
  // Those in any operand.
  CSW_UNION,
  // Those in all operands.
  CSW_INTERSECTION,
  // Those in the first operand and in no other.
  CSW_DIFFERENCE,
  // Those in an odd number of operands.
  CSW_XOR,
} csw_operation;

// What fills the gap that an offset opens at a corner.
typedef enum {
  // An arc about the corner.
  CSW_JOIN_ROUND,
  // The two tangents, or a bevel if their tip is more than `miter_limit` times the distance away.
  CSW_JOIN_MITER,
  // A straight line.
  CSW_JOIN_BEVEL,
  // The two tangents, cut straight across at the distance from the corner.
  CSW_JOIN_SQUARE,
  // The two tangents, cut straight across at `miter_limit` times the distance from the corner.
  CSW_JOIN_MITER_CLIP,
} csw_join;

// How a stroke ends.
typedef enum {
  // With a half circle.
  CSW_CAP_ROUND,
  // Straight across, at the end itself.
  CSW_CAP_BUTT,
  // Straight across, half the width further on.
  CSW_CAP_SQUARE,
} csw_cap;

// Where a point is, seen from a region.
typedef enum {
  // Neither of the others.
  CSW_OUTSIDE,
  // Within the region's tolerance of an edge.
  CSW_ON_BOUNDARY,
  // In a face, and further than that from every edge.
  CSW_INSIDE,
} csw_location;

// Which points a shape holds, by the number of times that its contours wind counter-clockwise around them.
typedef enum {
  // Any number but zero.
  CSW_FILL_NONZERO,
  // An odd number.
  CSW_FILL_EVENODD,
  // More than zero.
  CSW_FILL_POSITIVE,
  // Less than zero.
  CSW_FILL_NEGATIVE,
} csw_fill;

// A list of paths, each a list of curves: the contours of a shape, the loops of a region, or loose edges in any order.
typedef struct csw_paths csw_paths;

// The settings of an operation. Zero in any field is its default, and a null pointer gives all the defaults.
// Start from `CSW_DEFAULT_OPTIONS`, which sets `size`: later releases may add fields.
typedef struct {
  // `sizeof(csw_options)`.
  size_t size;
  // An absolute length. The default is 1e-9 of the diagonal of the input's bounds.
  double tolerance;
  // In seconds.
  double time_limit;
  // The most crossings and contacts to find, which bounds memory.
  size_t max_crossings;
  // Is told the pass of the sweep and the fraction of it that is done, and returns false to cancel. It may be called
  // from any thread, one call at a time, and must neither throw nor jump out.
  bool (*progress)(void *context, size_t pass, double fraction);
  // Is passed to `progress`.
  void *context;
  // Converts a resulting region within the tolerance. Set a tolerance too: the default is very fine.
  csw_conversion convert;
  // Keeps the input's vertices where pieces of one line, circle or ellipse follow each other.
  bool keep_vertices;
  // The most threads that a large job may use, the caller's included; `SIZE_MAX` for one per core. The default is
  // one. The result is the same to the bit. The other threads come from a pool that lasts as long as the process.
  size_t threads;
  // Fails with `CSW_TOLERANCE_EXCEEDED` rather than report a bound that is larger than the tolerance.
  bool strict;
} csw_options;

// One input of an overlay. Exactly one of its pointers is not null.
typedef struct {
  const csw_arrangement *arrangement;
  const csw_region *region;
  const csw_shape *shape;
  // Loose curves, which only cut.
  const csw_paths *curves;
} csw_layer;

// What an operation did. The counts are zero for a region that was read from a file.
typedef struct {
  // The monotone edges that the input was cut into.
  size_t edges;
  // The points found where two edges cross or touch.
  size_t crossings;
  // The points merged into another vertex.
  size_t merges;
  // The edges merged into another edge.
  size_t splittings;
  // The passes of the sweep.
  size_t passes;
  // The tolerance asked for, or the default one.
  double asked_tolerance;
} csw_statistics;

// A point, or a vector. The y axis points up.
typedef struct {
  double x;
  double y;
} csw_point;

// A vertex of an arrangement.
typedef struct {
  csw_point point;
  // The radius of the disc that holds every input vertex and crossing merged into it.
  double radius;
  // How many half-edges leave it: 1 at a loose end.
  uint32_t degree;
  // One of them.
  uint32_t half_edge;
} csw_vertex;

// One side of an edge.
typedef struct {
  uint32_t twin;
  uint32_t next;
  uint32_t previous;
  // The vertex that it leaves.
  uint32_t start;
  // The face on its left.
  uint32_t face;
  uint32_t edge;
  // Whether it runs as the edge's curve does.
  bool is_forward;
} csw_half_edge;

// A face of an arrangement. Face 0 is the unbounded one.
typedef struct {
  double area;
  // A half-edge of its outer cycle, or `CSW_NONE`.
  uint32_t outer;
  uint32_t hole_count;
} csw_arrangement_face;

// Where a point is in an arrangement.
typedef struct {
  uint32_t face;
  // `CSW_NONE` if the point is not finite.
  uint32_t cell;
} csw_position;

// A cell of the trapezoidal map. Its sides may be infinite.
typedef struct {
  double left;
  double right;
  uint32_t face;
  // A half-edge, or `CSW_NONE`.
  uint32_t floor;
  // A half-edge, or `CSW_NONE`.
  uint32_t ceiling;
} csw_cell;

// A vertical stretch where one can pass from a cell into its neighbour.
typedef struct {
  double x;
  double bottom;
  double top;
  uint32_t neighbour;
} csw_wall;

// A stretch of an input curve that an edge comes from.
typedef struct {
  // The operand.
  uint32_t shape;
  // Its contour or path. It is 0 for loose curves, which are numbered through all paths.
  uint32_t contour;
  uint32_t curve;
  // That curve's parameters at the start and the end. They fall if the edge runs against it.
  double range[2];
} csw_source;

// The definition of a curve. Fields that its kind lacks are zero. The pointers last until its list is changed or
// freed.
typedef struct {
  csw_kind kind;
  csw_point from;
  csw_point to;
  // The range of the parameter: from 0 to 1, or over the knots.
  double domain[2];
  // Of an arc or an ellipse.
  csw_point center;
  // Of an ellipse. An arc has its radius in both.
  csw_point radii;
  // Of an ellipse.
  double rotation;
  // Of an ellipse.
  double start_angle;
  // Of an arc or an ellipse.
  double sweep;
  // Of a Bezier curve or a B-spline.
  size_t degree;
  const csw_point *points;
  // Null, or one for each point.
  const double *weights;
  size_t point_count;
  const double *knots;
  size_t knot_count;
  const csw_source *sources;
  size_t source_count;
} csw_curve;

// A curve at one parameter.
typedef struct {
  double parameter;
  csw_point point;
  csw_point derivative;
  csw_point second_derivative;
} csw_sample;

// An axis-aligned box.
typedef struct {
  csw_point min;
  csw_point max;
} csw_box;

// The size of a curve.
typedef struct {
  double length;
  csw_box bounds;
} csw_extent;

// A point at which a curve is cut, with every kind that it is of.
typedef struct {
  csw_point point;
  // The input curve, numbered through all paths.
  uint32_t curve;
  // A cusp, a corner or a self-crossing.
  bool is_singular;
  bool is_inflection;
  // The tangent is vertical.
  bool is_x_extreme;
  // The tangent is horizontal.
  bool is_y_extreme;
  bool is_end;
} csw_special_point;

// A place that two curves have in common. Only an overlap has an end other than its start.
typedef struct {
  csw_contact_kind kind;
  // Numbered through all paths, the lower first.
  uint32_t curves[2];
  csw_point start;
  csw_point end;
  double start_parameters[2];
  double end_parameters[2];
} csw_contact;

// A straight segment.
typedef struct {
  csw_point from;
  csw_point to;
} csw_segment;

// A point where segments end or cross.
typedef struct {
  // Rounded to the nearest doubles, so two vertices may have the same.
  csw_point point;
  // The two segments that cross exactly here, or `CSW_NONE` twice at an end, whose point is exact.
  uint32_t crossing[2];
} csw_exact_vertex;

// The stretch between two vertices. It runs to the right, or straight up.
typedef struct {
  uint32_t ends[2];
  // The faces on its left and on its right.
  uint32_t faces[2];
} csw_exact_edge;

// A face of an exact arrangement. Face 0 is the unbounded one.
typedef struct {
  uint32_t hole_count;
  uint32_t lone_vertex_count;
} csw_exact_face;

// A cell between the walls through two vertices, and two edges. `CSW_NONE` stands for an open side, or no neighbour.
typedef struct {
  uint32_t left;
  uint32_t right;
  uint32_t bottom;
  uint32_t top;
  // The neighbours through the wall below the vertex, and through the one above.
  uint32_t left_neighbours[2];
  uint32_t right_neighbours[2];
  uint32_t face;
  // Whether its walls have exactly the same x.
  bool is_flat;
} csw_trapezoid;

// A half-edge: an edge in the direction of a loop, which has its face on the left.
typedef struct {
  uint32_t edge;
  bool is_forward;
} csw_exact_step;

// One offset of a pocket.
typedef struct {
  double depth;
  csw_region *region;
  // For each of its faces, the face of the pass before that it lies in. Null for the first pass.
  size_t *parents;
  size_t parent_count;
} csw_pass;

// How far apart two regions are.
typedef struct {
  // It is 0 if they meet.
  double distance;
  // A point of each that are so far apart.
  csw_point points[2];
} csw_distance;

// The second moments of area, with x and y measured from the centroid.
typedef struct {
  // The integral of y squared.
  double ixx;
  // The integral of x squared.
  double iyy;
  // The integral of x times y.
  double ixy;
} csw_moments;

// A point of a path.
typedef struct {
  // The curve of the path that it lies on.
  size_t curve;
  // That curve's parameter.
  double parameter;
  csw_point point;
  // The direction of travel, of length 1.
  csw_point tangent;
} csw_path_point;

// Triangles that cover a region. Free each of its four arrays with `csw_free`.
typedef struct {
  // The region's vertices, and then points along its curved edges.
  csw_point *points;
  size_t point_count;
  // Three indices of points for each triangle, counter-clockwise.
  size_t *triangles;
  size_t triangle_count;
  // The indices of the points along each edge, from its start to its end. Edges are numbered through all loops.
  size_t *edge_points;
  // Where each edge starts in `edge_points`, and then where the last one ends.
  size_t *edge_starts;
  size_t edge_count;
} csw_mesh;

// The measures of a region or a face. All are zero for an empty region.
typedef struct {
  double area;
  double perimeter;
  csw_point centroid;
  csw_box bounds;
} csw_measures;

// A face of a region.
typedef struct {
  // The place of its outer loop in `csw_region_loops`. Its holes follow that.
  size_t outer;
  size_t hole_count;
  csw_measures measures;
} csw_face;

// The affine map from (x, y) to (a x + c y + e, b x + d y + f), as in SVG.
typedef struct {
  double a;
  double b;
  double c;
  double d;
  double e;
  double f;
} csw_transform;

// The indices of two segments: the lower first, or the red one first.
typedef struct {
  size_t first;
  size_t second;
} csw_pair;

// The point where the lines through two segments meet. It is refused if there is no single such point.
typedef struct {
  csw_segment first;
  csw_segment second;
} csw_crossing;

// The input that a failure is about, counted from 0. Each is `CSW_NONE` if it does not apply.
typedef struct {
  uint32_t shape;
  uint32_t contour;
  uint32_t curve;
} csw_place;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The subdivision of the plane by curves in any order. Gaps of up to `gap`, which may be 0, are closed by straight
// bridges.
csw_status csw_arrangement_new(const csw_paths *curves,
                               double gap,
                               const csw_options *options,
                               csw_arrangement **result);

// The arrangement of all the curves of any number of layers.
csw_status csw_arrangement_overlay(const csw_layer *layers,
                                   size_t count,
                                   const csw_options *options,
                                   csw_arrangement **result);

// The bound kept: every edge lies within it of the input. It is 0 for null.
double csw_arrangement_tolerance(const csw_arrangement *arrangement);

// What the operation that made it did.
csw_status csw_arrangement_statistics(const csw_arrangement *arrangement, csw_statistics *result);

// The vertices.
csw_status csw_arrangement_vertices(const csw_arrangement *arrangement, csw_vertex **result, size_t *count);

// The curves and sources of the edges, as one path.
csw_status csw_arrangement_edges(const csw_arrangement *arrangement, csw_paths **result);

// The half-edges.
csw_status csw_arrangement_half_edges(const csw_arrangement *arrangement, csw_half_edge **result, size_t *count);

// The faces.
csw_status csw_arrangement_faces(const csw_arrangement *arrangement, csw_arrangement_face **result, size_t *count);

// A half-edge of each cycle inside a face.
csw_status csw_arrangement_holes(const csw_arrangement *arrangement, uint32_t face, uint32_t **result, size_t *count);

// The face of an overlay's layer that a face lies in, or `CSW_NONE`. A shape has the one face 0.
csw_status csw_arrangement_origin(const csw_arrangement *arrangement, uint32_t face, size_t layer, uint32_t *result);

// The region that some bounded faces cover.
csw_status csw_arrangement_region(const csw_arrangement *arrangement,
                                  const uint32_t *faces,
                                  size_t count,
                                  csw_region **result);

// As `csw_arrangement_region`, under the limits of `options`.
csw_status csw_arrangement_region_with(const csw_arrangement *arrangement,
                                       const uint32_t *faces,
                                       size_t count,
                                       const csw_options *options,
                                       csw_region **result);

// Builds the trapezoidal map now, under the limits of `options`. Otherwise the first call that needs it does.
csw_status csw_arrangement_build_cells(const csw_arrangement *arrangement, const csw_options *options);

// The face and the cell under a point, in O(log n) time.
csw_status csw_arrangement_locate(const csw_arrangement *arrangement, csw_point point, csw_position *result);

// The cells of the trapezoidal map, which cover the plane.
csw_status csw_arrangement_cells(const csw_arrangement *arrangement, csw_cell **result, size_t *count);

// The walls between a cell and its neighbours in the same face.
csw_status csw_arrangement_walls(const csw_arrangement *arrangement, uint32_t cell, csw_wall **result, size_t *count);

// Frees an arrangement.
void csw_arrangement_free(csw_arrangement *arrangement);

// Replaces corners by tangent arcs, and changes nothing else. It takes the corner nearest to each of `points`, or if
// that is null, all of the kind `corners`. A fillet that does not fit is an error that names its corner.
csw_status csw_fillet(const csw_shape *shape,
                      double radius,
                      csw_corners corners,
                      const csw_point *points,
                      size_t count,
                      const csw_options *options,
                      csw_region **result);

// As `csw_fillet`, with lines that start and end `distance` from the corner, measured along each side.
csw_status csw_chamfer(const csw_shape *shape,
                       double distance,
                       csw_corners corners,
                       const csw_point *points,
                       size_t count,
                       const csw_options *options,
                       csw_region **result);

// Relieves inside corners for a round cutter of this radius: the one nearest to each of `points`, or if that is null,
// all.
csw_status csw_dog_bone(const csw_shape *shape,
                        double radius,
                        const csw_point *points,
                        size_t count,
                        const csw_options *options,
                        csw_region **result);

// How many paths there are: 0 for null.
size_t csw_paths_count(const csw_paths *paths);

// How many curves a path has: 0 if there is no such path.
size_t csw_paths_curve_count(const csw_paths *paths, size_t path);

// The definition and the sources of a curve.
csw_status csw_paths_curve(const csw_paths *paths, size_t path, size_t index, csw_curve *result);

// A curve at a parameter. One outside the domain stands for the nearer end.
csw_status csw_paths_evaluate(const csw_paths *paths, size_t path, size_t index, double parameter, csw_sample *result);

// A curve where it is nearest to a point.
csw_status csw_paths_nearest(const csw_paths *paths, size_t path, size_t index, csw_point target, csw_sample *result);

// The length and the bounds of a curve.
csw_status csw_paths_measure(const csw_paths *paths, size_t path, size_t index, csw_extent *result);

// Cuts each curve at its singular points, inflections and extremes. Unless `edges` is null, it gets the monotone
// pieces, all in its first path.
csw_status csw_subdivide(const csw_paths *curves,
                         const csw_options *options,
                         csw_paths **edges,
                         csw_special_point **result,
                         size_t *count);

// As `csw_subdivide`, for the whole of an algebraic curve within a box.
csw_status csw_subdivide_implicit(const char *polynomial,
                                  csw_box bounds,
                                  csw_paths **edges,
                                  csw_special_point **result,
                                  size_t *count);

// As `csw_subdivide_implicit`, under the limits of `options`.
csw_status csw_subdivide_implicit_with(const char *polynomial,
                                       csw_box bounds,
                                       const csw_options *options,
                                       csw_paths **edges,
                                       csw_special_point **result,
                                       size_t *count);

// Cuts paths where they enter or leave a shape, and sorts the parts. Pass null for those that are not wanted.
csw_status csw_clip(const csw_paths *paths,
                    const csw_shape *shape,
                    const csw_options *options,
                    csw_paths **inside,
                    csw_paths **on_boundary,
                    csw_paths **outside);

// The faces that paths cut a region into, each as a region. Free each, and then the array.
csw_status csw_split(const csw_region *region,
                     const csw_paths *paths,
                     const csw_options *options,
                     csw_region ***result,
                     size_t *count);

// All crossings, touches and overlaps among curves, under the tolerance.
csw_status csw_contacts(const csw_paths *curves, const csw_options *options, csw_contact **result, size_t *count);

// The exact arrangement of segments. `max_cuts` bounds how often segments pass through vertices; 0 stands for 10
// million.
csw_status csw_exact_new(const csw_segment *segments, size_t count, size_t max_cuts, csw_exact **result);

// The vertices, sorted by their true x and then y.
csw_status csw_exact_vertices(const csw_exact *exact, csw_exact_vertex **result, size_t *count);

// The edges.
csw_status csw_exact_edges(const csw_exact *exact, csw_exact_edge **result, size_t *count);

// The faces.
csw_status csw_exact_faces(const csw_exact *exact, csw_exact_face **result, size_t *count);

// The cells of the trapezoidal map.
csw_status csw_exact_trapezoids(const csw_exact *exact, csw_trapezoid **result, size_t *count);

// A loop of a face: 0 is the outer one, which is empty for face 0, and the holes count from 1.
csw_status csw_exact_loop(const csw_exact *exact, uint32_t face, size_t index, csw_exact_step **result, size_t *count);

// The vertices in a face that have no edge: segments of no length.
csw_status csw_exact_lone_vertices(const csw_exact *exact, uint32_t face, uint32_t **result, size_t *count);

// The segments that hold a vertex.
csw_status csw_exact_vertex_segments(const csw_exact *exact, uint32_t vertex, uint32_t **result, size_t *count);

// The segments that cover an edge.
csw_status csw_exact_edge_segments(const csw_exact *exact, uint32_t edge, uint32_t **result, size_t *count);

// The vertices on a segment, in their exact order from its first end.
csw_status csw_exact_along(const csw_exact *exact, size_t segment, uint32_t **result, size_t *count);

// Frees an exact arrangement.
void csw_exact_free(csw_exact *exact);

// Reads JSON, SVG or DXF. With no layers it reads every visible one. Free ends up to `gap` apart are joined; 0 stands
// for the rounding of the file's numbers.
csw_status csw_drawing_read(const char *path,
                            const char *const *layers,
                            size_t layer_count,
                            double gap,
                            csw_drawing **result);

// As `csw_drawing_read`, under the limits of `options`.
csw_status csw_drawing_read_with(const char *path,
                                 const char *const *layers,
                                 size_t layer_count,
                                 double gap,
                                 const csw_options *options,
                                 csw_drawing **result);

// As `csw_drawing_read`, for a file's bytes.
csw_status csw_drawing_parse(const void *bytes,
                             size_t size,
                             const char *const *layers,
                             size_t layer_count,
                             double gap,
                             csw_drawing **result);

// As `csw_drawing_parse`, under the limits of `options`.
csw_status csw_drawing_parse_with(const void *bytes,
                                  size_t size,
                                  const char *const *layers,
                                  size_t layer_count,
                                  double gap,
                                  const csw_options *options,
                                  csw_drawing **result);

// A drawing of a region. Unless `original` is null, it gets that drawing's unit, page, paint and layer.
csw_status csw_drawing_of_region(const csw_region *region, const csw_drawing *original, csw_drawing **result);

// As `csw_drawing_of_region`, for loose curves.
csw_status csw_drawing_of_curves(const csw_paths *curves, const csw_drawing *original, csw_drawing **result);

// All its shapes as one region. A drawing with a broken outline is refused.
csw_status csw_drawing_region(const csw_drawing *drawing, const csw_options *options, csw_region **result);

// Every curve: a path for each contour, and then one for each loose curve.
csw_status csw_drawing_curves(const csw_drawing *drawing, csw_paths **result);

// Lends one of its closed shapes, for as long as it lives, or gives null past the last.
const csw_shape *csw_drawing_shape(const csw_drawing *drawing, size_t index);

// The name of a shape: its layer in DXF, its id in SVG, or an empty text.
csw_status csw_drawing_name(const csw_drawing *drawing, size_t index, char **result);

// The file's layers that hold anything, whether they were read or not, one to a line.
csw_status csw_drawing_layers(const csw_drawing *drawing, char **result);

// The symbol of its unit, such as "mm", or an empty text.
csw_status csw_drawing_unit(const csw_drawing *drawing, char **result);

// The same physical size in another unit. A drawing with no unit is taken to be in that one.
csw_status csw_drawing_converted(const csw_drawing *drawing, const char *unit, csw_drawing **result);

// What the reader left out, changed or could not close, one to a line.
csw_status csw_drawing_warnings(const csw_drawing *drawing, char **result);

// What a file of this format cannot hold of the drawing, one to a line.
csw_status csw_drawing_losses(const csw_drawing *drawing, csw_format format, char **result);

// Writes the format that the extension names. A failure leaves an old file whole.
csw_status csw_drawing_write(const csw_drawing *drawing, const char *path);

// The text of a file.
csw_status csw_drawing_text(const csw_drawing *drawing, csw_format format, char **result);

// Frees a drawing.
void csw_drawing_free(csw_drawing *drawing);

// Runs one job of the JSON batch format and gives its answer. A job that fails is `CSW_OK` too: its answer has an
// `error`.
csw_status csw_answer(const char *job, char **result);

// The region of a traced or flattened shape in few curves of one kind, within `tolerance`, with its corners and its
// topology kept. The tolerance and the conversion in the options are not read.
csw_status csw_simplify(const csw_shape *shape,
                        csw_conversion curves,
                        double tolerance,
                        const csw_options *options,
                        csw_region **result);

// The same for paths, open or closed: one for each. They cross and touch where they did, and nowhere else.
csw_status csw_simplify_paths(const csw_paths *paths,
                              csw_conversion curves,
                              double tolerance,
                              const csw_options *options,
                              csw_paths **result);

// Combines any number of shapes in one sweep. The union of one shape is its region.
csw_status csw_boolean(csw_operation operation,
                       const csw_shape *const *shapes,
                       size_t count,
                       const csw_options *options,
                       csw_region **result);

// The object that directed edges bound, with material on their left. They may come in any order, cross, and have open
// ends.
csw_status csw_boundary(const csw_paths *edges, const csw_options *options, csw_region **result);

// The region of a shape with nothing in it closer together than `distance`.
csw_status csw_separate(const csw_shape *shape, double distance, const csw_options *options, csw_region **result);

// A shape grown by `distance`, or shrunk if that is negative. Only the miter joins read `miter_limit`; SVG's is 4.
csw_status csw_offset(const csw_shape *shape,
                      double distance,
                      csw_join join,
                      double miter_limit,
                      const csw_options *options,
                      csw_region **result);

// The trimmed curves that run `distance` to the right of one path, or to its left if that is negative.
csw_status csw_offset_path(const csw_paths *paths,
                           size_t path,
                           double distance,
                           csw_join join,
                           double miter_limit,
                           const csw_options *options,
                           csw_paths **result);

// The region that a pen of this width covers along the paths.
csw_status csw_stroke(const csw_paths *paths,
                      double width,
                      csw_join join,
                      double miter_limit,
                      csw_cap cap,
                      const csw_options *options,
                      csw_region **result);

// The shape with its corners rounded to this radius, by shrinking and growing it.
csw_status csw_round_corners(const csw_shape *shape,
                             double radius,
                             csw_corners corners,
                             const csw_options *options,
                             csw_region **result);

// The inward offsets at `first`, `first + step` and so on, until nothing is left. Free each, and then the array.
csw_status csw_pocket(const csw_shape *shape,
                      double first,
                      double step,
                      const csw_options *options,
                      csw_region ***result,
                      size_t *count);

// As `csw_pocket`, with how the passes nest. Free the region and the parents of each, and then the array.
csw_status csw_pocket_passes(const csw_shape *shape,
                             double first,
                             double step,
                             const csw_options *options,
                             csw_pass **result,
                             size_t *count);

// The points a + b, for a in one shape and b in the other.
csw_status csw_minkowski_sum(const csw_shape *first,
                             const csw_shape *second,
                             const csw_options *options,
                             csw_region **result);

// The translations that put the piece inside the container.
csw_status csw_minkowski_difference(const csw_shape *container,
                                    const csw_shape *piece,
                                    const csw_options *options,
                                    csw_region **result);

// An empty list.
csw_status csw_paths_new(csw_paths **result);

// Frees a list.
void csw_paths_free(csw_paths *paths);

// Starts a new path. Curves are added to the last one, and the first needs no such call.
csw_status csw_paths_begin(csw_paths *paths);

// Adds a line.
csw_status csw_paths_add_line(csw_paths *paths, csw_point from, csw_point to);

// Adds the circular arc between two points that turns by `sweep`.
csw_status csw_paths_add_arc(csw_paths *paths, csw_point from, csw_point to, double sweep);

// Adds the circular arc that starts at `from` and turns about `center` by `sweep`, at most a full turn.
csw_status csw_paths_add_arc_about(csw_paths *paths, csw_point center, csw_point from, double sweep);

// Adds the points center + (radii.x cos t, radii.y sin t), turned about the centre by `rotation`, for t from
// `start_angle` to `start_angle + sweep`.
csw_status csw_paths_add_ellipse(csw_paths *paths,
                                 csw_point center,
                                 csw_point radii,
                                 double rotation,
                                 double start_angle,
                                 double sweep);

// Adds a Bezier curve. `weights` is null, or one for each point.
csw_status csw_paths_add_bezier(csw_paths *paths, const csw_point *points, const double *weights, size_t count);

// Adds a B-spline with `count + degree + 1` knots, which need not be clamped. `weights` is null, or one for each
// point.
csw_status csw_paths_add_nurbs(csw_paths *paths,
                               size_t degree,
                               const csw_point *points,
                               const double *weights,
                               size_t count,
                               const double *knots,
                               size_t knot_count);

// Adds the arc of an algebraic curve, such as "y^2 = x^3 - x", from the first of the points to the last. Where more
// than one branch leads there, points between them pick one.
csw_status csw_paths_add_implicit(csw_paths *paths, const char *polynomial, const csw_point *points, size_t count);

// As `csw_paths_add_implicit`, under the limits of `options`.
csw_status csw_paths_add_implicit_with(csw_paths *paths,
                                       const char *polynomial,
                                       const csw_point *points,
                                       size_t count,
                                       const csw_options *options);

// Adds a copy of a curve, with its sources. `other` may be `paths` itself.
csw_status csw_paths_add_copy(csw_paths *paths, const csw_paths *other, size_t path, size_t index, bool reversed);

// Adds the part of a curve between two parameters, reversed if `from > to`, without sources. `other` may be `paths`
// itself.
csw_status csw_paths_add_trimmed(csw_paths *paths,
                                 const csw_paths *other,
                                 size_t path,
                                 size_t index,
                                 double from,
                                 double to);

// The placements of a robot, turned about its origin by `angle`, among obstacles in a workspace.
csw_status csw_space_new(const csw_shape *robot,
                         const csw_shape *obstacles,
                         const csw_shape *workspace,
                         double angle,
                         const csw_options *options,
                         csw_space **result);

// Lends the placements at which the robot is in the workspace and overlaps no obstacle. Null gives null.
const csw_region *csw_space_free_region(const csw_space *space);

// Lends the placements at which it overlaps an obstacle. Null gives null.
const csw_region *csw_space_no_fit_region(const csw_space *space);

// Lends the placements at which it is in the workspace, whatever the obstacles. Null gives null.
const csw_region *csw_space_inner_fit_region(const csw_space *space);

// Whether both placements are free and the robot can slide between them, in O(log n) time. Pass one twice to test it
// alone.
csw_status csw_space_connects(const csw_space *space, csw_point from, csw_point to, bool *result);

// The corners of a polyline of free placements from one to another: none if there is no path.
csw_status csw_space_path(const csw_space *space, csw_point from, csw_point to, csw_point **result, size_t *count);

// Frees a configuration space, and the regions that it has lent.
void csw_space_free(csw_space *space);

// The distance between two regions, and their nearest points. An empty region is an error.
csw_status csw_region_distance(const csw_region *first,
                               const csw_region *second,
                               const csw_options *options,
                               csw_distance *result);

// Whether two regions have area in common. Regions that only touch do not.
csw_status csw_region_overlaps(const csw_region *first,
                               const csw_region *second,
                               const csw_options *options,
                               bool *result);

// The second moments of area about the centroid.
csw_status csw_region_moments(const csw_region *region, csw_moments *result);

// The curvature of a curve at a parameter: positive where it turns left, and NaN where it stands still.
csw_status csw_paths_curvature(const csw_paths *paths, size_t path, size_t index, double parameter, double *result);

// The points at some lengths from the start of one path. A length beyond an end stands for that end.
csw_status csw_paths_points_along(const csw_paths *paths,
                                  size_t path,
                                  const double *lengths,
                                  size_t length_count,
                                  csw_path_point **result,
                                  size_t *count);

// Prepares a region, under the limits of `options`, for classifying many points.
csw_status csw_classifier_new(const csw_region *region, const csw_options *options, csw_classifier **result);

// As `csw_region_classify`, in O(log n) time.
csw_status csw_classifier_classify(const csw_classifier *classifier, csw_point point, csw_location *result);

// Frees a classifier.
void csw_classifier_free(csw_classifier *classifier);

// The constrained Delaunay triangulation of a region, with its curves as chords within `tolerance`, under the limits
// of `options`. Every vertex of the region is kept.
csw_status csw_region_triangulate(const csw_region *region,
                                  double tolerance,
                                  const csw_options *options,
                                  csw_mesh *result);

// Lends a region as an operand, for as long as it lives. Null gives null.
const csw_shape *csw_region_shape(const csw_region *region);

// The bound kept: every edge lies within it of the true curves. It is 0 for null.
double csw_region_tolerance(const csw_region *region);

// What the operation that made it did.
csw_status csw_region_statistics(const csw_region *region, csw_statistics *result);

// The area, perimeter, centroid and bounds.
csw_status csw_region_measure(const csw_region *region, csw_measures *result);

// The faces.
csw_status csw_region_faces(const csw_region *region, csw_face **result, size_t *count);

// The loops, with their sources: each face's counter-clockwise outer loop, then its clockwise holes.
csw_status csw_region_loops(const csw_region *region, csw_paths **result);

// Where a point is. It looks at every edge: for many points, see `csw_classifier_new`.
csw_status csw_region_classify(const csw_region *region, csw_point point, csw_location *result);

// The image under an invertible map, with the same sources.
csw_status csw_region_transformed(const csw_region *region, csw_transform transform, csw_region **result);

// As `csw_region_transformed`, under the limits of `options`.
csw_status csw_region_transformed_with(const csw_region *region,
                                       csw_transform transform,
                                       const csw_options *options,
                                       csw_region **result);

// Checks the promises of a result, and gives `CSW_INVALID_REGION` for the first that is broken. It is slow.
csw_status csw_region_validate(const csw_region *region);

// Frees a region.
void csw_region_free(csw_region *region);

// The pairs of segments that share a point, sorted. It is exact, and has no tolerance.
csw_status csw_segment_crossings(const csw_segment *segments, size_t segment_count, csw_pair **result, size_t *count);

// Whether any two segments share a point, in O(n log n) time.
csw_status csw_any_segments_meet(const csw_segment *segments, size_t count, bool *result);

// The pairs of a red and a blue segment that share a point, sorted. Segments of one colour must not cross.
csw_status csw_red_blue_crossings(const csw_segment *red,
                                  size_t red_count,
                                  const csw_segment *blue,
                                  size_t blue_count,
                                  csw_pair **result,
                                  size_t *count);

// Whether two segments share a point, exactly.
csw_status csw_segments_meet(csw_segment a, csw_segment b, bool *result);

// 1 if the point is left of the line through a segment, -1 if it is right of it, and 0 if it is exactly on it.
csw_status csw_side(csw_segment line, csw_point point, int32_t *result);

// As `csw_side`, for a crossing.
csw_status csw_crossing_side(csw_segment line, csw_crossing crossing, int32_t *result);

// -1, 0 or 1 as a crossing is exactly before, at or after a point, by x and then by y.
csw_status csw_compare_crossing_to_point(csw_crossing crossing, csw_point point, int32_t *result);

// -1, 0 or 1 as one crossing is exactly before, at or after another, by x and then by y.
csw_status csw_compare_crossings(csw_crossing a, csw_crossing b, int32_t *result);

// -1, 0 or 1 as the line through `a` is below, at or above that through `b` at `x`. A vertical one is refused.
csw_status csw_compare_heights(double x, csw_segment a, csw_segment b, int32_t *result);

// -1, 0 or 1 as `line` crosses `a` before, where or after it crosses `b`.
csw_status csw_compare_along(csw_segment line, csw_segment a, csw_segment b, int32_t *result);

// A crossing, with each coordinate rounded to the nearest double.
csw_status csw_crossing_point(csw_crossing crossing, csw_point *result);

// The shape with these contours, which may cross and run either way. The operation that takes it checks that they
// close.
csw_status csw_shape_new(const csw_paths *contours, csw_fill fill, csw_shape **result);

// A rectangle. `radius` rounds its corners: it is from 0 to half the shorter side.
csw_status csw_shape_rectangle(csw_box bounds, double radius, csw_shape **result);

// A disc.
csw_status csw_shape_circle(csw_point center, double radius, csw_shape **result);

// An ellipse, whose first radius lies at the angle `rotation`.
csw_status csw_shape_ellipse(csw_point center, csw_point radii, double rotation, csw_shape **result);

// A closed polygon. `bulges` is null, or for each point the bulge of the curve that starts there, as in DXF: the
// tangent of a quarter of its sweep.
csw_status csw_shape_polygon(const csw_point *points, const double *bulges, size_t count, csw_shape **result);

// The points of a box where a polynomial, such as "x^4 + y^4 - 1", is negative.
csw_status csw_shape_implicit(const char *polynomial, csw_box bounds, csw_shape **result);

// As `csw_shape_implicit`, under the limits of `options`.
csw_status csw_shape_implicit_with(const char *polynomial,
                                   csw_box bounds,
                                   const csw_options *options,
                                   csw_shape **result);

// The image under an invertible map.
csw_status csw_shape_transformed(const csw_shape *shape, csw_transform transform, csw_shape **result);

// The contours.
csw_status csw_shape_contours(const csw_shape *shape, csw_paths **result);

// Frees a shape, though not one that `csw_region_shape` has lent.
void csw_shape_free(csw_shape *shape);

// Says in words what this thread's last failure was, and where. It is never null, and lasts until the next failure.
const char *csw_last_message(void);

// The input that this thread's last failure is about.
csw_place csw_last_place(void);

// The library's version, such as "0.1.0".
const char *csw_version(void);

// Frees an array or a text that a call has given. Handles in an array are not freed with it.
void csw_free(void *memory);

// A copy of a shape with a tag added to the curves with these `indices`, which count through all contours, or if that
// is null, to all. An edge of a result has the tags of all its sources.
csw_status csw_shape_with_tag(const csw_shape *shape,
                              const char *tag,
                              const size_t *indices,
                              size_t count,
                              csw_shape **result);

// As `csw_shape_with_tag`, for the edges of a region.
csw_status csw_region_with_tag(const csw_region *region,
                               const char *tag,
                               const size_t *indices,
                               size_t count,
                               csw_region **result);

// The number of tags on a curve. It is 0 for null, or if there is no such curve. For a region, pass
// `csw_region_shape`, whose contours are those of `csw_region_loops`.
size_t csw_shape_tag_count(const csw_shape *shape, size_t contour, size_t curve);

// One of the tags on a curve, which are sorted.
csw_status csw_shape_tag(const csw_shape *shape, size_t contour, size_t curve, size_t index, char **result);

// One face as a region of its own, with its sources and tags.
csw_status csw_region_of_face(const csw_region *region, size_t face, csw_region **result);

// The sum of the bounds of the chain of operations that led to a region. It is 0 for null.
double csw_region_total_tolerance(const csw_region *region);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CURVESWEEP_H */
