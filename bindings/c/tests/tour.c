// Calls every function of the interface, and holds the answers to closed forms. It writes files where it is run.
#include "check.h"
#include <string.h>

#define P(x, y) ((csw_point){x, y})
#define BOX(left, bottom, right, top) ((csw_box){{left, bottom}, {right, top}})

static csw_shape *plate, *bore; // 8 by 4, with a disc of radius 1 in its middle.

// Frees the region too.
static double area(csw_region *region) {
    csw_measures measures;
    OK(csw_region_validate(region));
    OK(csw_region_measure(region, &measures));
    csw_region_free(region);
    return measures.area;
}

static csw_region *region_of(csw_shape *shape, const csw_options *options) {
    csw_region *region;
    OK(csw_boolean(CSW_UNION, (const csw_shape *[]){shape}, 1, options, &region));
    csw_shape_free(shape);
    return region;
}

static csw_region *part(void) {
    csw_region *region;
    OK(csw_boolean(CSW_DIFFERENCE, (const csw_shape *[]){plate, bore}, 2, NULL, &region));
    return region;
}

static csw_paths *line(csw_point from, csw_point to) {
    csw_paths *paths;
    OK(csw_paths_new(&paths));
    OK(csw_paths_add_line(paths, from, to));
    return paths;
}

static void results(void) {
    csw_region *region = part(), *moved;
    csw_face *faces;
    csw_paths *loops;
    csw_curve hole;
    csw_location location;
    size_t count;
    OK(csw_region_faces(region, &faces, &count));
    CHECK(count == 1 && faces[0].hole_count == 1 && csw_region_tolerance(region) > 0);
    NEAR(faces[0].measures.perimeter, 24 + 2 * PI);
    NEAR(faces[0].measures.centroid.x, 4);
    csw_statistics work;
    OK(csw_region_statistics(region, &work));
    CHECK(work.crossings == 0 && work.passes > 0 && work.asked_tolerance == csw_region_tolerance(region));
    OK(csw_region_loops(region, &loops));
    CHECK(csw_paths_count(loops) == 2 && csw_paths_curve_count(loops, 0) == 4 && csw_paths_curve_count(loops, 2) == 0);
    OK(csw_paths_curve(loops, faces[0].outer + 1, 0, &hole));
    CHECK(hole.kind == CSW_ARC && hole.radii.x == 1 && hole.center.y == 2 && hole.sweep == -2 * PI);
    CHECK(hole.source_count == 1 && hole.sources[0].shape == 1 && hole.sources[0].range[0] == 1);
    OK(csw_paths_add_copy(loops, loops, 1, 0, true));
    OK(csw_paths_curve(loops, 1, 1, &hole));
    CHECK(hole.sweep == 2 * PI && hole.sources[0].range[0] == 0);
    OK(csw_region_classify(region, P(5, 2), &location));
    CHECK(location == CSW_ON_BOUNDARY);
    OK(csw_region_transformed(region, (csw_transform){2, 0, 1, 1, 100, 0}, &moved));
    OK(csw_region_classify(moved, P(119, 3.9), &location));
    CHECK(location == CSW_INSIDE);
    NEAR(area(moved), 2 * area(region));
    csw_paths_free(loops);
    csw_free(faces);
}

static void corners(void) {
    csw_region *changed;
    OK(csw_fillet(plate, 2, CSW_CORNERS_BOTH, NULL, 0, NULL, &changed));
    NEAR(area(changed), 16 + 4 * PI);
    OK(csw_chamfer(plate, 1, CSW_CORNERS_BOTH, &P(9, 5), 1, NULL, &changed));
    NEAR(area(changed), 31.5);
    CHECK(csw_fillet(plate, 3, CSW_CORNERS_OUTSIDE, NULL, 0, NULL, &changed) != CSW_OK && !changed);
    CHECK(strstr(csw_last_message(), "does not fit the corner at (8, 0)"));
    csw_shape *ell;
    OK(csw_shape_polygon((csw_point[]){{0, 0}, {8, 0}, {8, 4}, {4, 4}, {4, 8}, {0, 8}}, NULL, 6, &ell));
    OK(csw_dog_bone(ell, 1, NULL, 0, NULL, &changed));
    NEAR(area(changed), 48 - (PI / 2 - 1));
    csw_shape_free(ell);
}

static void queries(void) {
    csw_region *region = part(), *pin;
    csw_shape *disc;
    OK(csw_shape_circle(P(4.25, 2), 0.5, &disc));
    pin = region_of(disc, NULL);
    csw_distance gap;
    bool overlap = true;
    OK(csw_region_distance(region, pin, NULL, &gap));
    OK(csw_region_overlaps(region, pin, NULL, &overlap));
    CHECK(!overlap && fabs(gap.distance - 0.25) + fabs(gap.points[0].x - 5) + fabs(gap.points[1].x - 4.75) < 1e-9);
    csw_moments moments;
    OK(csw_region_moments(region, &moments));
    NEAR(moments.ixx, 8 * 64 / 12.0 - PI / 4);

    csw_classifier *classifier;
    csw_location location;
    OK(csw_classifier_new(region, NULL, &classifier));
    OK(csw_classifier_classify(classifier, P(5, 2), &location));
    CHECK(location == CSW_ON_BOUNDARY);
    csw_classifier_free(classifier);

    csw_paths *loops;
    csw_path_point *points;
    size_t count;
    double curvature;
    OK(csw_region_loops(region, &loops));
    OK(csw_paths_curvature(loops, 1, 0, 0.3, &curvature));
    NEAR(curvature, -1);
    OK(csw_paths_points_along(loops, 0, (double[]){1, 9}, 2, &points, &count));
    CHECK(count == 2 && points[1].curve == 1 && points[1].point.y == 1 && points[1].tangent.y == 1);

    csw_mesh mesh;
    OK(csw_region_triangulate(region, 0.01, NULL, &mesh));
    CHECK(mesh.triangle_count == mesh.point_count && mesh.edge_count == 5 && mesh.edge_starts[4] == 8);
    CHECK(mesh.edge_starts[5] == mesh.point_count + 5 && mesh.points[mesh.edge_points[1]].x == 8);
    csw_free(mesh.points), csw_free(mesh.triangles), csw_free(mesh.edge_points), csw_free(mesh.edge_starts);
    csw_free(points), csw_paths_free(loops), csw_region_free(pin), csw_region_free(region);
}

static void tags(void) {
    csw_shape *named;
    csw_region *region, *renamed, *grown, *face;
    char *tag;
    CHECK(csw_shape_with_tag(bore, "bore", (size_t[]){1}, 1, &named) != CSW_OK);
    OK(csw_shape_with_tag(bore, "bore", NULL, 0, &named));
    OK(csw_boolean(CSW_DIFFERENCE, (const csw_shape *[]){plate, named}, 2, NULL, &region));
    OK(csw_region_with_tag(region, "a datum", (size_t[]){4}, 1, &renamed));
    OK(csw_offset(csw_region_shape(renamed), 0.5, CSW_JOIN_ROUND, 0, NULL, &grown));
    OK(csw_region_of_face(grown, 0, &face));
    CHECK(csw_shape_tag_count(csw_region_shape(face), 0, 0) == 0 && csw_shape_tag_count(csw_region_shape(face), 1, 0) == 2);
    OK(csw_shape_tag(csw_region_shape(face), 1, 0, 1, &tag));
    CHECK(strcmp(tag, "bore") == 0);
    CHECK(csw_region_total_tolerance(face) == csw_region_tolerance(region) + csw_region_tolerance(grown));
    csw_free(tag), csw_shape_free(named);
    csw_region_free(region), csw_region_free(renamed), csw_region_free(grown), csw_region_free(face);
}

static void curves(void) {
    const csw_point corner[] = {{1, 0}, {1, 1}, {0, 1}}, next[] = {{0, 1}, {-1, 1}, {-1, 0}};
    const double weights[] = {1, sqrt(0.5), 1}, knots[] = {0, 0, 0, 2, 2, 2};
    csw_paths *disc, *edges;
    csw_shape *shape, *wide;
    csw_region *region;
    csw_curve curve;
    csw_sample sample;
    csw_extent extent;
    csw_special_point *points;
    size_t count;
    OK(csw_paths_new(&disc));
    OK(csw_paths_add_bezier(disc, corner, weights, 3));
    OK(csw_paths_add_nurbs(disc, 2, next, weights, 3, knots, 6));
    OK(csw_paths_add_ellipse(disc, P(0, 0), P(1, 1), 0, PI, PI / 2));
    OK(csw_paths_add_arc(disc, P(0, -1), P(1, 0), PI / 2));
    OK(csw_paths_begin(disc));
    OK(csw_paths_add_arc_about(disc, P(0, 0), P(0.5, 0), 2 * PI));
    OK(csw_paths_curve(disc, 0, 1, &curve));
    CHECK(curve.kind == CSW_NURBS && curve.point_count == 3 && curve.points[1].x == -1 && curve.points[1].y == 1);
    CHECK(curve.weights[1] == weights[1] && curve.knots[curve.knot_count - 1] == 2 && curve.domain[1] == 2);
    OK(csw_paths_evaluate(disc, 0, 0, 0.5, &sample));
    NEAR(sample.point.x, sqrt(0.5));
    OK(csw_paths_nearest(disc, 0, 1, P(-3, 3), &sample));
    NEAR(sample.parameter, 1);
    OK(csw_paths_measure(disc, 0, 0, &extent));
    NEAR(extent.length, PI / 2);
    OK(csw_paths_new(&edges));
    OK(csw_paths_add_trimmed(edges, disc, 1, 0, 0.5, 0.25));
    OK(csw_paths_curve(edges, 0, 0, &curve));
    CHECK(curve.kind == CSW_ARC && csw_paths_add_trimmed(edges, edges, 0, 0, 0, 2) == CSW_BAD_ARGUMENT);
    NEAR(curve.sweep, -PI / 2);
    csw_paths_free(edges);
    OK(csw_shape_new(disc, CSW_FILL_EVENODD, &shape));
    OK(csw_shape_transformed(shape, (csw_transform){2, 0, 0, 1, 0, 0}, &wide));
    NEAR(area(region_of(shape, NULL)), 0.75 * PI);
    NEAR(area(region_of(wide, NULL)), 1.5 * PI);
    OK(csw_boundary(disc, NULL, &region));
    NEAR(area(region), PI);
    csw_paths_free(disc);

    OK(csw_shape_polygon((csw_point[]){{0, 0}, {2, 0}}, (double[]){1, 0}, 2, &shape));
    NEAR(area(region_of(shape, NULL)), PI / 2);
    OK(csw_shape_implicit("x^2 + 4y^2 - 4", BOX(-3, -3, 3, 3), &shape));
    NEAR(area(region_of(shape, NULL)), 2 * PI);
    OK(csw_subdivide_implicit("y^2 = x^3", BOX(-1, -2, 1, 2), NULL, &points, &count));
    CHECK(count == 3 && points[0].is_singular && points[1].is_end);
    csw_free(points);
    OK(csw_paths_new(&disc));
    OK(csw_paths_add_implicit(disc, "y = x^3", (csw_point[]){{-1, -1}, {1, 1}}, 2));
    OK(csw_subdivide(disc, NULL, &edges, &points, &count));
    CHECK(count == 3 && points[1].is_inflection && csw_paths_curve_count(edges, 0) == 2);
    csw_free(points);
    csw_paths_free(edges);
    csw_paths_free(disc);

    csw_options options = CSW_DEFAULT_OPTIONS;
    options.tolerance = 0.01;
    options.convert = CSW_TO_ARCS;
    OK(csw_shape_ellipse(P(0, 0), P(2, 1), 0.3, &shape));
    region = region_of(shape, &options);
    OK(csw_shape_contours(csw_region_shape(region), &edges));
    OK(csw_paths_curve(edges, 0, 0, &curve));
    CHECK(curve.kind == CSW_ARC && fabs(area(region) - 2 * PI) < 0.1);
    csw_paths_free(edges);
}

static void offsets(void) {
    csw_region *region, **passes;
    csw_paths *path = line(P(0, 0), P(4, 0)), *beside;
    csw_curve curve;
    size_t count;
    OK(csw_offset(plate, 1, CSW_JOIN_MITER, 4, NULL, &region));
    NEAR(area(region), 60);
    OK(csw_minkowski_sum(plate, bore, NULL, &region));
    NEAR(area(region), 56 + PI);
    OK(csw_minkowski_difference(plate, bore, NULL, &region));
    NEAR(area(region), 12);
    OK(csw_round_corners(plate, 1, CSW_CORNERS_OUTSIDE, NULL, &region));
    NEAR(area(region), 28 + PI);
    OK(csw_stroke(path, 2, CSW_JOIN_ROUND, 0, CSW_CAP_SQUARE, NULL, &region));
    NEAR(area(region), 12);
    OK(csw_offset_path(path, 0, 1, CSW_JOIN_BEVEL, 0, NULL, &beside));
    OK(csw_paths_curve(beside, 0, 0, &curve));
    NEAR(curve.to.y, -1);
    OK(csw_offset(plate, 1, CSW_JOIN_SQUARE, 0, NULL, &region));
    NEAR(area(region), 48 + 8 * sqrt(2));
    OK(csw_offset(plate, 1, CSW_JOIN_MITER_CLIP, 2, NULL, &region));
    NEAR(area(region), 60);
    OK(csw_simplify(bore, CSW_TO_ARCS, 0.01, NULL, &region));
    NEAR(area(region), PI);
    csw_paths *steps = line(P(0, 0), P(2, 0.001)), *fitted;
    OK(csw_paths_add_line(steps, P(2, 0.001), P(4, 0)));
    CHECK(csw_simplify_paths(steps, CSW_KEEP_CURVES, 0.01, NULL, &fitted) != CSW_OK);
    OK(csw_simplify_paths(steps, CSW_TO_LINES, 0.01, NULL, &fitted));
    OK(csw_paths_curve(fitted, 0, 0, &curve));
    NEAR(curve.to.x, 4);
    csw_paths_free(fitted);
    csw_paths_free(steps);
    OK(csw_separate(plate, 0.1, NULL, &region));
    NEAR(area(region), 32);
    OK(csw_pocket(plate, 0.5, 1, NULL, &passes, &count));
    CHECK(count == 2);
    NEAR(area(passes[0]), 21);
    NEAR(area(passes[1]), 5);
    csw_free(passes);
    csw_pass *nest;
    OK(csw_pocket_passes(plate, 0.5, 1, NULL, &nest, &count));
    CHECK(count == 2 && nest[0].parents == NULL && nest[1].parent_count == 1 && nest[1].parents[0] == 0);
    NEAR(area(nest[0].region) + area(nest[1].region) + nest[1].depth, 27.5);
    csw_free(nest[1].parents), csw_free(nest);
    csw_paths_free(beside);
    csw_paths_free(path);
}

static void planning(void) {
    csw_shape *robot;
    csw_space *space;
    csw_point *way;
    csw_measures free_part, no_fit, inner_fit;
    size_t count;
    bool connects;
    OK(csw_shape_circle(P(0, 0), 0.25, &robot));
    OK(csw_space_new(robot, bore, plate, 0, NULL, &space));
    OK(csw_region_measure(csw_space_free_region(space), &free_part));
    OK(csw_region_measure(csw_space_no_fit_region(space), &no_fit));
    OK(csw_region_measure(csw_space_inner_fit_region(space), &inner_fit));
    NEAR(no_fit.area, 1.25 * 1.25 * PI);
    NEAR(free_part.area, inner_fit.area - no_fit.area);
    OK(csw_space_connects(space, P(1, 2), P(4, 2), &connects));
    OK(csw_space_path(space, P(1, 2), P(7, 2), &way, &count));
    CHECK(!connects && count > 2 && way[count - 1].x == 7);
    csw_free(way);
    csw_space_free(space);
    csw_shape_free(robot);
}

static void cutting(void) {
    csw_paths *cut = line(P(2, -1), P(2, 5)), *inside, *outside;
    csw_region *region = part(), **pieces;
    csw_contact *contacts;
    csw_pair *pairs;
    size_t count;
    OK(csw_clip(cut, plate, NULL, &inside, NULL, &outside));
    CHECK(csw_paths_count(inside) == 1 && csw_paths_count(outside) == 2);
    OK(csw_split(region, cut, NULL, &pieces, &count));
    CHECK(count == 2);
    NEAR(area(pieces[0]) * area(pieces[1]), 8 * (24 - PI));
    OK(csw_paths_add_line(cut, P(2, 4), P(2, 9)));
    OK(csw_contacts(cut, NULL, &contacts, &count));
    CHECK(count == 1 && contacts[0].kind == CSW_OVERLAP && contacts[0].start.y == 4 && contacts[0].end.y == 5);
    OK(csw_segment_crossings((csw_segment[]){{{0, 0}, {2, 2}}, {{5, 5}, {6, 5}}, {{0, 2}, {1, 1}}}, 3, &pairs, &count));
    CHECK(count == 1 && pairs[0].first == 0 && pairs[0].second == 2);
    csw_free(pairs), csw_free(contacts), csw_free(pieces), csw_region_free(region);
    csw_paths_free(cut), csw_paths_free(inside), csw_paths_free(outside);
}

static void predicates(void) {
    const csw_segment horizontal = {{0, 0}, {1, 0}}, steep = {{0, -1}, {1, 2}}, vertical = {{0.5, -1}, {0.5, 1}};
    const csw_crossing third = {horizontal, steep};
    csw_point rounded;
    csw_pair *pairs;
    int32_t signs[6];
    size_t count;
    bool meet, any;
    OK(csw_crossing_point(third, &rounded));
    OK(csw_compare_crossing_to_point(third, rounded, &signs[0]));
    OK(csw_side(horizontal, P(7, -1e-300), &signs[1]));
    OK(csw_crossing_side(vertical, third, &signs[2]));
    OK(csw_compare_crossings(third, (csw_crossing){steep, horizontal}, &signs[3]));
    OK(csw_compare_heights(rounded.x, horizontal, steep, &signs[4]));
    OK(csw_compare_along(horizontal, steep, vertical, &signs[5]));
    CHECK(rounded.x == 1.0 / 3 && memcmp(signs, (int32_t[]){1, -1, 1, 0, 1, -1}, sizeof signs) == 0);
    CHECK(csw_crossing_point((csw_crossing){horizontal, horizontal}, &rounded) == CSW_BAD_ARGUMENT);
    OK(csw_segments_meet(horizontal, steep, &meet));
    OK(csw_any_segments_meet(&horizontal, 1, &any));
    OK(csw_red_blue_crossings((csw_segment[]){{{5, 5}, {6, 5}}, horizontal}, 2, &steep, 1, &pairs, &count));
    CHECK(meet && !any && count == 1 && pairs[0].first == 1 && pairs[0].second == 0);
    csw_free(pairs);
    CHECK(csw_red_blue_crossings(NULL, 0, (csw_segment[]){horizontal, steep}, 2, &pairs, &count) == CSW_BAD_ARGUMENT);
}

static void exact_arrangement(void) {
    const csw_segment lines[] = {{{4, 0}, {0, 0}}, {{0, -1}, {3, 5}}, {{4, -1}, {1, 5}}, {{2, 1}, {2, 1}}};
    csw_exact *exact;
    csw_exact_vertex *vertices;
    csw_exact_edge *edges;
    csw_exact_face *faces;
    csw_exact_step *steps;
    csw_trapezoid *cells;
    uint32_t *along, *lone, *through, *over;
    size_t count;
    CHECK(csw_exact_new(lines, 4, 1, &exact) == CSW_LIMIT_EXCEEDED);
    OK(csw_exact_new(lines, 4, 0, &exact));
    OK(csw_exact_vertices(exact, &vertices, &count));
    CHECK(count == 10 && vertices[0].crossing[0] == CSW_NONE);
    OK(csw_exact_along(exact, 0, &along, &count));
    CHECK(count == 4 && vertices[along[1]].point.x == 3.5 && vertices[along[1]].crossing[1] == 2);
    OK(csw_exact_vertex_segments(exact, along[2], &through, &count));
    CHECK(count == 2 && through[0] == 0 && through[1] == 1);
    OK(csw_exact_faces(exact, &faces, &count));
    CHECK(count == 2 && faces[0].hole_count == 1 && faces[1].lone_vertex_count == 1);
    OK(csw_exact_lone_vertices(exact, 1, &lone, &count));
    CHECK(vertices[lone[0]].point.y == 1);
    OK(csw_exact_edges(exact, &edges, &count));
    OK(csw_exact_edge_segments(exact, 0, &over, &count));
    CHECK(count == 1 && over[0] < 3 && csw_exact_loop(exact, 1, 1, &steps, &count) == CSW_BAD_ARGUMENT);
    OK(csw_exact_loop(exact, 1, 0, &steps, &count));
    CHECK(count == 3);
    for (size_t i = 0; i < count; i++) CHECK(edges[steps[i].edge].faces[!steps[i].is_forward] == 1);
    OK(csw_exact_trapezoids(exact, &cells, &count));
    CHECK(count == 10 + 9 + 1 && cells[0].left == CSW_NONE && cells[0].right == 0);
    csw_free(vertices), csw_free(edges), csw_free(faces), csw_free(steps), csw_free(cells);
    csw_free(along), csw_free(lone), csw_free(through), csw_free(over), csw_exact_free(exact);
}

static void arrangements(void) {
    csw_paths *cut = line(P(2, -1), P(2, 5)), *edges;
    csw_arrangement *map;
    csw_vertex *vertices;
    csw_half_edge *halves;
    csw_arrangement_face *faces;
    csw_cell *cells;
    csw_wall *walls;
    csw_region *region;
    csw_position at;
    uint32_t *holes, origin;
    size_t count, half_count;
    OK(csw_arrangement_overlay((csw_layer[]){{.shape = plate}, {.shape = bore}, {.curves = cut}}, 3, NULL, &map));
    csw_statistics work;
    OK(csw_arrangement_statistics(map, &work));
    CHECK(work.crossings == 2);
    OK(csw_arrangement_half_edges(map, &halves, &half_count));
    OK(csw_arrangement_edges(map, &edges));
    CHECK(half_count == 2 * csw_paths_curve_count(edges, 0) && csw_arrangement_tolerance(map) > 0);
    for (uint32_t i = 0; i < half_count; i++)
        CHECK(halves[halves[i].next].previous == i && halves[halves[i].next].start == halves[halves[i].twin].start);
    OK(csw_arrangement_vertices(map, &vertices, &count));
    CHECK(count == 9 && halves[vertices[3].half_edge].start == 3);
    OK(csw_arrangement_locate(map, P(2.5, 2), &at));
    OK(csw_arrangement_faces(map, &faces, &count));
    CHECK(count == 4 && faces[0].outer == CSW_NONE && halves[faces[at.face].outer].face == at.face);
    NEAR(faces[at.face].area, 24 - PI);
    OK(csw_arrangement_holes(map, at.face, &holes, &count));
    CHECK(count == 1);
    uint32_t disc = halves[halves[holes[0]].twin].face;
    OK(csw_arrangement_origin(map, disc, 1, &origin));
    CHECK(origin == 0);
    OK(csw_arrangement_region(map, (uint32_t[]){at.face, disc}, 2, &region));
    NEAR(area(region), 24);
    OK(csw_arrangement_cells(map, &cells, &count));
    OK(csw_arrangement_walls(map, at.cell, &walls, &count));
    CHECK(cells[at.cell].left == 2 && cells[at.cell].right == 3 && count == 2 && walls[0].x == 3);
    CHECK(csw_arrangement_region(map, (uint32_t[]){99}, 1, &region) == CSW_BAD_ARGUMENT);
    csw_free(vertices), csw_free(halves), csw_free(faces), csw_free(holes), csw_free(cells), csw_free(walls);
    csw_arrangement_free(map), csw_paths_free(edges);

    OK(csw_paths_add_arc(cut, P(2, 4.99), P(2.01, -1), -PI));
    OK(csw_arrangement_new(cut, 0.1, NULL, &map));
    OK(csw_arrangement_locate(map, P(3, 2), &at));
    CHECK(at.face == 1);
    csw_arrangement_free(map), csw_paths_free(cut);
}

static void files(void) {
    csw_region *region = part();
    csw_drawing *unitless, *inches, *read;
    csw_paths *paths;
    char *text;
    OK(csw_drawing_of_region(region, NULL, &unitless));
    csw_region_free(region);
    OK(csw_drawing_converted(unitless, "in", &inches));
    OK(csw_drawing_write(inches, "part.dxf"));
    OK(csw_drawing_read("part.dxf", NULL, 0, 0, &read));
    OK(csw_drawing_unit(read, &text));
    CHECK(strcmp(text, "in") == 0 && csw_drawing_shape(read, 0) && !csw_drawing_shape(read, 1));
    csw_free(text);
    OK(csw_drawing_name(read, 0, &text));
    CHECK(strcmp(text, "0") == 0);
    csw_free(text);
    OK(csw_drawing_layers(read, &text));
    CHECK(strcmp(text, "0\n") == 0);
    OK(csw_drawing_region(read, NULL, &region));
    NEAR(area(region), 32 - PI);
    csw_free(text), csw_drawing_free(read);
    OK(csw_drawing_losses(unitless, CSW_FORMAT_JSON, &text));
    CHECK(text[0] == 0);
    csw_free(text);
    OK(csw_drawing_text(unitless, CSW_FORMAT_JSON, &text));
    OK(csw_drawing_parse(text, strlen(text), NULL, 0, 0, &read));
    OK(csw_drawing_curves(read, &paths));
    CHECK(csw_paths_count(paths) == 2);
    csw_free(text), csw_drawing_free(read), csw_drawing_free(unitless), csw_paths_free(paths);

    paths = line(P(0, 0), P(1, 1));
    OK(csw_drawing_of_curves(paths, inches, &unitless));
    OK(csw_drawing_write(unitless, "open.dxf"));
    OK(csw_drawing_read("open.dxf", NULL, 0, 0, &read));
    OK(csw_drawing_warnings(read, &text));
    CHECK(text[0] != 0 && csw_drawing_region(read, NULL, &region) != CSW_OK);
    csw_free(text), csw_drawing_free(read), csw_drawing_free(unitless), csw_drawing_free(inches), csw_paths_free(paths);
    CHECK(csw_drawing_read("missing.svg", NULL, 0, 0, &read) == CSW_FILE_ERROR && strstr(csw_last_message(), "missing"));
    CHECK(csw_drawing_parse("{", 1, NULL, 0, 0, &read) == CSW_BAD_FORMAT);
    OK(csw_answer("{\"op\": \"union\", \"shapes\": []}", &text));
    CHECK(strstr(text, "\"faces\":[]"));
    csw_free(text);
}

static bool stop(void *calls, size_t pass, double fraction) {
    (void)pass, (void)fraction;
    return ++*(int *)calls < 1;
}

static void refusals(void) {
    csw_paths *open = line(P(0, 0), P(1, 0));
    csw_shape *shape = plate;
    csw_region *region;
    csw_face *faces;
    csw_curve curve;
    CHECK(csw_shape_circle(P(NAN, 0), 1, &shape) == CSW_BAD_ARGUMENT && shape == NULL);
    CHECK(csw_shape_circle(P(0, 0), 1, NULL) == CSW_BAD_ARGUMENT);
    CHECK(csw_shape_polygon(NULL, NULL, 3, &shape) == CSW_BAD_ARGUMENT);
    CHECK(csw_shape_implicit("x +", BOX(0, 0, 1, 1), &shape) == CSW_BAD_FORMAT);
    CHECK(csw_shape_implicit("x", BOX(0, 0, NAN, 1), &shape) == CSW_BAD_ARGUMENT);
    CHECK(csw_separate(NULL, 1, NULL, &region) == CSW_BAD_ARGUMENT && strstr(csw_last_message(), "`shape` is null"));
    CHECK(csw_boolean(77, NULL, 0, NULL, &region) == CSW_BAD_ARGUMENT && strstr(csw_last_message(), "77"));
    CHECK(csw_region_faces(NULL, &faces, NULL) == CSW_BAD_ARGUMENT && faces == NULL);
    CHECK(csw_paths_curve(open, 0, 1, &curve) == CSW_BAD_ARGUMENT);
    OK(csw_shape_new(open, CSW_FILL_NONZERO, &shape));
    CHECK(csw_boolean(CSW_XOR, (const csw_shape *[]){plate, shape}, 2, NULL, &region) == CSW_OPEN_CONTOUR);
    CHECK(csw_last_place().shape == 1 && csw_last_place().curve == 0);
    csw_shape_free(shape), csw_paths_free(open), csw_region_free(NULL), csw_free(NULL);

    int calls = 0;
    csw_options options = CSW_DEFAULT_OPTIONS;
    options.progress = stop;
    options.context = &calls;
    CHECK(csw_offset(plate, 1, CSW_JOIN_ROUND, 0, &options, &region) == CSW_CANCELLED && calls == 1);
    options.progress = NULL;
    options.tolerance = 1e-30;
    CHECK(csw_boolean(CSW_UNION, (const csw_shape *[]){plate}, 1, &options, &region) == CSW_TOLERANCE_TOO_FINE);
    options.size = 0;
    CHECK(csw_separate(plate, 1, &options, &region) == CSW_BAD_ARGUMENT && strstr(csw_last_message(), "size"));
}

// Each long call that is no operation of its own can be cancelled, too.
static void limits(void) {
    const char *quartic = "x^4 + y^4 - 1", *file = "{\"inside\": \"x^4 + y^4 - 1\", \"box\": [-2, -2, 2, 2]}";
    csw_paths *paths = line(P(0, 0), P(1, 0));
    csw_region *source = part(), *region;
    csw_shape *shape;
    csw_special_point *points;
    csw_arrangement *map;
    csw_drawing *drawing;
    size_t count;
    FILE *stream = fopen("quartic.json", "w");
    CHECK(stream && fputs(file, stream) >= 0 && fclose(stream) == 0);
    OK(csw_arrangement_overlay(&(csw_layer){.shape = plate}, 1, NULL, &map));

    int calls = 0;
    csw_options options = CSW_DEFAULT_OPTIONS;
    options.progress = stop;
    options.context = &calls;
    CHECK(csw_shape_implicit_with(quartic, BOX(-2, -2, 2, 2), &options, &shape) == CSW_CANCELLED);
    CHECK(csw_paths_add_implicit_with(paths, "y = x^3", (csw_point[]){{0, 0}, {1, 1}}, 2, &options) == CSW_CANCELLED);
    CHECK(csw_subdivide_implicit_with(quartic, BOX(-2, -2, 2, 2), &options, NULL, &points, &count) == CSW_CANCELLED);
    CHECK(csw_region_transformed_with(source, (csw_transform){2, 0, 0, 1, 0, 0}, &options, &region) == CSW_CANCELLED);
    CHECK(csw_arrangement_region_with(map, (uint32_t[]){1}, 1, &options, &region) == CSW_CANCELLED);
    CHECK(csw_arrangement_build_cells(map, &options) == CSW_CANCELLED);
    CHECK(csw_drawing_parse_with(file, strlen(file), NULL, 0, 0, &options, &drawing) == CSW_CANCELLED);
    CHECK(csw_drawing_read_with("quartic.json", NULL, 0, 0, &options, &drawing) == CSW_CANCELLED);
    CHECK(calls == 8);
    OK(csw_arrangement_build_cells(map, NULL));
    csw_arrangement_free(map), csw_region_free(source), csw_paths_free(paths);
}

static void strictness(void) {
    // A scribble that is only a few tolerances wide.
    csw_point corners[400];
    for (int i = 0; i < 400; i++) corners[i] = P(6 * sin(i * i), 6 * sin(1.0 + i * i * i));
    csw_shape *scribble;
    csw_region *region;
    OK(csw_shape_polygon(corners, NULL, 400, &scribble));
    csw_options options = CSW_DEFAULT_OPTIONS;
    options.tolerance = 1;
    options.strict = true;
    CHECK(csw_boolean(CSW_UNION, (const csw_shape *[]){scribble}, 1, &options, &region) == CSW_TOLERANCE_EXCEEDED);

    // A program built with release 0.1.0 has a shorter struct, and what follows it is not read.
    options.size = offsetof(csw_options, threads);
    region = region_of(scribble, &options);
    CHECK(csw_region_tolerance(region) > 1);
    csw_region_free(region);
}

int main(void) {
    OK(csw_shape_rectangle(BOX(0, 0, 8, 4), 0, &plate));
    OK(csw_shape_circle(P(4, 2), 1, &bore));
    corners(), queries(), tags();
    results(), curves(), offsets(), planning(), cutting(), arrangements(), files(), refusals();
    predicates(), exact_arrangement(), limits(), strictness();
    csw_shape_free(plate), csw_shape_free(bore);
    printf("curvesweep %s works from C\n", csw_version());
    return 0;
}
