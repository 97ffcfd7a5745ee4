//! Tests of the product as its users meet it. Those that need Macaulay2 fail without it.

mod ask;
#[cfg(feature = "c-tests")]
mod c_interface;
mod cases;
mod closed_readers;
mod command;
mod demand;
mod each_line;
mod edge_layouts;
mod event_trees;
#[cfg(feature = "c-tests")]
mod every_question;
mod expressions;
mod families;
mod fault_tree_files;
mod fault_tree_logic;
mod fault_tree_time;
mod fault_trees;
mod flows;
mod graphml;
mod imports;
#[cfg(feature = "c-tests")]
mod installation;
mod intervals;
mod likeliest;
mod limits;
mod macaulay2;
mod manual;
mod many_cases;
mod negation;
mod network_files;
mod network_importance;
#[cfg(target_os = "linux")]
mod no_threads;
mod nothing_dropped;
mod nothing_lost;
mod outages;
mod over_time;
mod pasted;
mod plots;
mod proof_tests;
mod questions_table;
mod random_trees;
mod read_anything;
mod readers;
mod recognition;
mod released_api;
mod support;
mod systems;
mod threads;
mod uncertainty;
mod writers;
mod written_graphs;
