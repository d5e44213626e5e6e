//! Whether an origin and a destination of one id are one place, and the files of sites beside them.

use equiloc_formats::{Input, Numbering, ReadOptions, instance_to_json};
use equiloc_solve::{Instance, Role, TravelDirection};

use crate::support::{
    assert_mentions, assert_refused, collection, distances, even_matrix, fixture, load,
    matrix_with, notices, options, stored,
};

const APART: &str = "id,1,2\n1,12,7\n2,29,35\n3,14,30\n";
const PEOPLE: &str = "id,name,pop,lon,lat\n1,Aldby,3,10,50\n2,Brook,10,11,50\n3,Croft,6,12,50\n";

fn are_apart(table: &str, options: &ReadOptions) -> bool {
    let instance = stored(table, options);
    let matrix = instance.matrix().unwrap();
    matrix.origins().iter().all(|origin| !matrix.destinations().contains(origin))
}

fn sites(text: impl Into<Vec<u8>>) -> Option<Input> {
    Some(Input::bytes("sites", text))
}

fn allowed(instance: &Instance) -> Vec<&str> {
    instance.allowed_vertices().into_iter().map(|site| &*instance.vertices()[site].id).collect()
}

#[test]
fn the_diagonal_tells_one_numbering_from_two() {
    let even = even_matrix(|_| ());
    for (table, expected, is_doubted) in [
        (APART, true, true),
        ("id,1,2\n1,0,7\n2,9,0\n3,14,30\n", false, false),
        ("id,1,2\n1,,7\n2,9,\n3,14,30\n", false, false),
        ("id,1,2\n1,,7\n2,9,\n3,,30\n4,8,\n", true, true),
        ("id,1,2,3\n1,2,7,9\n2,8,1,6\n3,9,5,3\n", false, true),
        ("id,1,2,3\n1,12,7,9\n2,8,15,6\n3,9,5,30\n", true, true),
        ("id,a,b\na,12,7\nb,29,35\n", false, false),
    ] {
        assert_eq!(are_apart(table, &even), expected, "{table}");
        assert_eq!(notices(table, &even).contains("--numbering"), is_doubted, "{table}");
        assert!(are_apart(table, &even_matrix(|o| o.numbering = Some(Numbering::Separate))));
        assert!(!are_apart(table, &even_matrix(|o| o.numbering = Some(Numbering::Shared))));
    }
}

#[test]
fn a_site_takes_nothing_from_the_client_of_its_number() {
    let turned = "id,1,2,3\n1,12,29,14\n2,7,35,30\n";
    for (table, travel) in [(APART, TravelDirection::To), (turned, TravelDirection::From)] {
        let instance = stored(
            table,
            &matrix_with(PEOPLE, |o| (o.travel, o.existing) = (Some(travel), sites("2"))),
        );
        let site = &instance.vertices()[instance.vertex_index("2").unwrap()];
        assert_eq!((&site.name, &site.position, site.is_client()), (&None, &None, false));
        assert_eq!(instance.existing(), [instance.vertex_index("2").unwrap()]);
        let clients = instance.vertices().iter().filter(|vertex| vertex.is_client());
        assert!(
            clients.map(|client| client.name.as_deref().unwrap()).eq(["Aldby", "Brook", "Croft"])
        );
        assert_mentions(&instance_to_json(&instance), &["\"version\": 4"]);
    }
}

#[test]
fn version_4_opens_whole() {
    let instance = stored(fixture("instance-v4.json"), &ReadOptions::default());
    assert_eq!(distances(&instance, 0), "1>1:12 1>2:7 2>1:29 2>2:-");
    assert_eq!(instance.allowed_vertices(), [3]);
    let again = options(|o| o.candidates = sites("1"));
    assert_eq!(load(instance_to_json(&instance), &again).instance.allowed_vertices(), [2]);
}

#[test]
fn a_client_with_no_row_does_not_become_the_site_of_its_number() {
    let instance = stored("id,1,2,3\n1,12,7,5\n2,29,35,4\n", &matrix_with(PEOPLE, |_| ()));
    assert!(distances(&instance, 0).ends_with("3>1:- 3>2:- 3>3:-"));
}

#[test]
fn a_file_of_sites_is_matched_by_its_ids() {
    let table = "zone,Hall,Depot,Quay\na,1,2,3\nb,6,5,4\n";
    let map = collection(
        "",
        "Point",
        &[
            (r#""site": "Quay", "price": 9"#, "[-4.5, 50]"),
            (r#""site": "Hall", "price": 7"#, "[-4, 51]"),
        ],
    );
    for file in [
        "site,latitude,longitude,price\nQuay,50,-4.5,9\nHall,51,-4,7\n",
        "\"\",id,NAME,price,WKT\n1,1,Quay,9,POINT (-4.5 50)\n2,2,Hall,7,POINT (-4 51)\n",
        &map,
    ] {
        let instance = stored(table, &even_matrix(|o| o.candidates = sites(file)));
        assert_eq!(allowed(&instance), ["Hall", "Quay"], "{file}");
        let quay = instance.vertex_index("Quay").unwrap();
        assert_eq!(instance.vertices()[quay].position, Some(("-4.5".parse().unwrap(), 50.into())));
        let point = instance.points_at(quay).find(|point| point.role == Role::Candidate).unwrap();
        assert!(
            point
                .columns
                .iter()
                .any(|(name, value)| &**name == "price" && value.to_string() == "9")
        );
    }
    let refused = |file: &str, parts| {
        assert_refused(table, &even_matrix(|o| o.candidates = sites(file)), parts)
    };
    refused("site,price\nQuay,1\nHall,2\nDepo,3\n", &["line 4", "\"Depot\""]);
    refused("Quai\nHall\n", &["\"Quai\"", "\"Quay\""]);
    refused("first,second\nQuay,Hall\nHall,Depot\n", &["--point-id"]);
    let chosen = even_matrix(|o| {
        (o.candidates, o.point_id) =
            (sites("first,second\nQuay,Hall\nHall,Depot\n"), vec!["second".into()])
    });
    assert_eq!(allowed(&load(table, &chosen).instance), ["Hall", "Depot"]);
}

#[test]
fn row_numbers_lose_to_the_ids_of_the_sites() {
    let file = "OBJECTID,facility\n1,2\n";
    assert_eq!(allowed(&load(APART, &even_matrix(|o| o.candidates = sites(file))).instance), ["2"]);
}

#[test]
fn numbers_that_fit_by_chance_are_not_taken_for_ids() {
    let beds = even_matrix(|o| o.candidates = sites("clinic,beds\nHall,2\nQuay,1\n"));
    assert_refused(APART, &beds, &["--point-id"]);
    let first = even_matrix(|o| o.candidates = sites("Klinik,beds\n2,1\n"));
    assert_eq!(allowed(&load(APART, &first).instance), ["2"]);
    assert_mentions(&notices(APART, &first), &["numbers in \"Klinik\""]);
}

#[test]
fn positions_in_another_system_than_the_clients_are_not_kept() {
    let options = matrix_with(PEOPLE, |o| o.candidates = sites("id,x,y\n2,500000,5500000\n"));
    let instance = load(APART, &options).instance;
    assert_eq!(instance.vertices()[instance.allowed_vertices()[0]].position, None);
    assert_mentions(&notices(APART, &options), &["left out the positions"]);
}
