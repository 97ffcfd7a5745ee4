//! Reads a crate's modules, and follows each path in them to the file that defines the item.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree, Visibility};

/// The segments of a path. That of a module starts with its crate's name.
type Path = Vec<String>;

#[derive(Default)]
struct Module {
    file: String,
    defined: BTreeSet<String>,
    /// The path behind each name that a `use` brings in.
    aliases: BTreeMap<String, Path>,
    /// The paths before `::*`.
    globs: Vec<Path>,
    /// Every path in the code, apart from re-exports.
    mentions: Vec<Path>,
}

/// What a path leads to.
enum Target {
    Module(Path),
    /// An item that this module defines.
    ItemOf(Path),
}

/// One file's use of an item that another defines.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: String,
    pub to: String,
    /// The item, as `from` writes it.
    pub item: String,
}

/// The modules of some crates, by their paths.
#[derive(Default)]
pub struct Modules(BTreeMap<Path, Module>);

/// Gives a file's text, if there is such a file.
pub type Reader<'a> = &'a dyn Fn(&str) -> Option<String>;

impl Modules {
    pub fn add_crate(&mut self, name: &str, root: &str, read: Reader) {
        let folder = root.rfind('/').map_or("", |slash| &root[..=slash]);
        self.add_file(vec![name.to_owned()], root, folder, read);
    }

    fn add_file(&mut self, path: Path, file: &str, folder: &str, read: Reader) {
        let text = read(file).unwrap_or_else(|| panic!("cannot read {file}"));
        let syntax = syn::parse_file(&text).unwrap_or_else(|error| panic!("{file}: {error}"));
        self.add_module(path, file, folder, &syntax.items, read);
    }

    /// `folder` is where the files of the module's children are.
    fn add_module(&mut self, path: Path, file: &str, folder: &str, items: &[Item], read: Reader) {
        let mut module = Module { file: file.to_owned(), ..Module::default() };
        for item in items {
            let Item::Mod(child) = item else {
                module.defined.extend(name_of(item));
                module.visit_item(item);
                continue;
            };
            if child.attrs.iter().any(is_for_tests) {
                continue;
            }
            let name = child.ident.to_string();
            let child_path = joined(&path, &name);
            let child_folder = format!("{folder}{name}/");
            if let Some((_, items)) = &child.content {
                self.add_module(child_path, file, &child_folder, items, read);
                continue;
            }
            let mut child_file = format!("{folder}{name}.rs");
            if read(&child_file).is_none() {
                child_file = format!("{child_folder}mod.rs");
            }
            self.add_file(child_path, &child_file, &child_folder, read);
        }
        self.0.insert(path, module);
    }

    /// One import for each ordered pair of files that has any.
    pub fn imports(&self) -> Vec<Import> {
        let mut imports = BTreeSet::new();
        for (path, module) in &self.0 {
            for mention in &module.mentions {
                if let Some(Target::ItemOf(home)) = self.resolve(path, mention, &mut Vec::new()) {
                    let from = module.file.clone();
                    let to = self.0[&home].file.clone();
                    imports.insert(Import { from, to, item: mention.join("::") });
                }
            }
        }
        let mut imports: Vec<Import> = imports.into_iter().collect();
        imports.retain(|import| import.from != import.to);
        imports.dedup_by(|next, kept| next.from == kept.from && next.to == kept.to);
        imports
    }

    /// What `path` means within `scope`; nothing for a local name or another crate's. `open` has
    /// the names that are being looked up, since globs can lead back to one.
    fn resolve(&self, scope: &Path, path: &[String], open: &mut Vec<Path>) -> Option<Target> {
        let mut here = scope.clone();
        for (at, segment) in path.iter().enumerate() {
            let has_more = at + 1 < path.len();
            let as_crate = vec![segment.clone()];
            match segment.as_str() {
                "crate" => here.truncate(1),
                "super" => _ = here.pop(),
                "self" => {}
                // A module and a function can share a name, and only the module has members.
                name if has_more && self.0.contains_key(&joined(&here, name)) => {
                    here.push(name.to_owned());
                }
                name => match self.look_up(&here, name, open) {
                    Some(Target::Module(module)) => here = module,
                    None if at == 0 && self.0.contains_key(&as_crate) => here = as_crate,
                    item_or_nothing => return item_or_nothing,
                },
            }
        }
        Some(Target::Module(here))
    }

    fn look_up(&self, scope: &Path, name: &str, open: &mut Vec<Path>) -> Option<Target> {
        let module = &self.0[scope];
        let full_name = joined(scope, name);
        if module.defined.contains(name) {
            return Some(Target::ItemOf(scope.clone()));
        }
        if open.contains(&full_name) {
            return None;
        }
        open.push(full_name.clone());
        let target = if let Some(path) = module.aliases.get(name) {
            self.resolve(scope, path, open)
        } else if self.0.contains_key(&full_name) {
            Some(Target::Module(full_name))
        } else {
            module.globs.iter().find_map(|glob| match self.resolve(scope, glob, open)? {
                Target::Module(source) => self.look_up(&source, name, open),
                Target::ItemOf(_) => None,
            })
        };
        open.pop();
        target
    }
}

impl Module {
    fn add_use(&mut self, prefix: &Path, tree: &UseTree, is_reexport: bool) {
        let (name, alias) = match tree {
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
            UseTree::Glob(_) => return self.globs.push(prefix.clone()),
            UseTree::Path(step) => {
                let prefix = joined(prefix, &step.ident.to_string());
                return self.add_use(&prefix, &step.tree, is_reexport);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_use(prefix, tree, is_reexport);
                }
                return;
            }
        };
        let path = joined(prefix, &name.to_string());
        let alias =
            if alias == "self" { prefix[prefix.len() - 1].clone() } else { alias.to_string() };
        if !is_reexport {
            self.mentions.push(path.clone());
        }
        self.aliases.insert(alias, path);
    }

    /// Finds the paths with several segments in a macro, whose syntax is its own.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let mut paths: Vec<Path> = Vec::new();
        let mut colons = 0;
        for token in tokens {
            match token {
                TokenTree::Punct(mark) if mark.as_char() == ':' => {
                    colons += 1;
                    continue;
                }
                TokenTree::Ident(name) => match paths.last_mut() {
                    Some(path) if colons == 2 => path.push(name.to_string()),
                    _ => paths.push(vec![name.to_string()]),
                },
                TokenTree::Group(group) => self.add_tokens(group.stream()),
                _ => {}
            }
            colons = 0;
        }
        self.mentions.extend(paths.into_iter().filter(|path| path.len() > 1));
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !item.attrs.iter().any(is_for_tests) {
            let is_reexport = !matches!(item.vis, Visibility::Inherited);
            self.add_use(&Vec::new(), &item.tree, is_reexport);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        self.add_tokens(tokens.clone());
    }
}

fn joined(path: &[String], name: &str) -> Path {
    let mut longer = path.to_vec();
    longer.push(name.to_owned());
    longer
}

fn is_for_tests(attribute: &Attribute) -> bool {
    let Ok(list) = attribute.meta.require_list() else { return false };
    list.path.is_ident("cfg") && list.tokens.to_string() == "test"
}

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Union(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}
