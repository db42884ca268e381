//! Following `owl:imports` among local files.
//!
//! An import is met by the first of: a document already read; the catalogs; the file that the IRI
//! names; a file beside the importer that has that ontology IRI or version IRI; a file beside the
//! importer that is named like the IRI's last segment and does not claim to be another ontology;
//! a further ontology that a merged document holds.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::{Catalogs, local_path};
use super::source::shortened;
use super::{Session, Source, identity};
use crate::model::{Kind, Terms};
use crate::{Annotations, Error, limits};

const CATALOG: &str = "catalog-v001.xml";

/// Files with another extension are opened only if the import names them.
const EXTENSIONS: [&str; 17] = [
    "owl", "rdf", "rdfs", "xml", "owx", "ttl", "n3", "nt", "nq", "trig", "jsonld", "json", "ofn",
    "omn", "obo", "fss", "gz",
];

#[derive(Clone, Debug, Default)]
pub struct Imports {
    /// The catalog that serves every importer.
    main: Option<PathBuf>,
    catalogs: Catalogs,
    /// The IRIs of each file that has been tried, or why it does not parse.
    tried: FxHashMap<PathBuf, Result<Vec<String>, String>>,
    /// The files that were read as imports.
    imported: Vec<PathBuf>,
}

/// An IRI with and without a final `#` or `/` names one ontology.
fn normalise(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

fn iris(session: &Session, document: usize) -> Vec<String> {
    let iris = session.documents[document].own_iris(session.terms).iter();
    iris.map(|&iri| normalise(session.terms.text(iri)).to_owned()).collect()
}

/// Marks the documents from `first` on that are imported by their IRI, though they were given as files.
fn mark_imports(session: &mut Session, first: usize) {
    let terms = &*session.terms;
    let imports = session.documents.iter().flat_map(|d| d.header_terms(Kind::Import, terms));
    let imported: FxHashSet<&str> = imports.map(|iri| normalise(terms.text(iri))).collect();
    for document in session.documents.iter_mut().skip(first.max(1)) {
        let mut own = document.own_iris(terms).iter();
        document.is_import |= own.any(|&iri| imported.contains(normalise(terms.text(iri))));
    }
}

impl Imports {
    pub fn new(catalog: Option<&Path>) -> Result<Imports, Error> {
        let mut imports = Imports { main: catalog.map(Path::to_owned), ..Imports::default() };
        catalog.map_or(Ok(()), |path| imports.catalogs.require(path))?;
        Ok(imports)
    }

    /// The imports and the catalogs that have been read, and the catalogs that those name.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.imported.iter().chain(self.catalogs.files()).map(PathBuf::as_path)
    }

    /// Reads the import closure of the documents from `first` on, and notes what is missing.
    pub fn follow(&mut self, session: &mut Session, first: usize) -> Result<(), Error> {
        let mut known: FxHashSet<String> =
            (0..session.documents.len()).flat_map(|d| iris(session, d)).collect();
        let mut depths = vec![0; session.documents.len()];
        let mut importer = first;
        while let Some(document) = session.documents.get(importer) {
            let imports = document.header_terms(Kind::Import, session.terms);
            let imports: Vec<String> =
                imports.map(|iri| session.terms.text(iri).to_owned()).collect();
            for iri in imports {
                if known.contains(normalise(&iri)) {
                    continue;
                }
                let Some(path) = self.locate(&iri, importer, session)? else {
                    session.documents[importer].missing_imports.push(iri);
                    continue;
                };
                known.insert(normalise(&iri).to_owned());
                let canonical = identity(&path);
                if let Some(read) = session.documents.iter().position(|d| d.path == canonical) {
                    session.documents[read].is_import |= read >= first.max(1);
                    continue;
                } else if depths[importer] >= limits::IMPORT_DEPTH {
                    let cause =
                        format!("imports nest more than {} deep, the limit", limits::IMPORT_DEPTH);
                    return Err(Error::limit(&session.documents[importer].name, cause));
                }
                session.read(Source::new(&shortened(&path))?, canonical)?;
                session.documents[depths.len()].is_import = true;
                self.imported.push(path);
                known.extend(iris(session, depths.len()));
                depths.push(depths[importer] + 1);
            }
            importer += 1;
        }
        mark_imports(session, first);
        let merged =
            session.documents.iter().flat_map(|d| d.header_terms(Kind::Ontology, session.terms));
        known.extend(merged.map(|iri| normalise(session.terms.text(iri)).to_owned()));
        for document in &mut session.documents[first..] {
            document.missing_imports.retain(|iri| !known.contains(normalise(iri)));
        }
        Ok(())
    }

    fn locate(
        &mut self,
        iri: &str,
        importer: usize,
        session: &Session,
    ) -> Result<Option<PathBuf>, Error> {
        let folder =
            |document: usize| Some(session.documents[document].path.as_ref()?.parent()?.to_owned());
        let folders = [folder(0), folder(importer)];
        let local = folders.iter().flatten().map(|folder| folder.join(CATALOG));
        let mut stale = None;
        for catalog in self.main.clone().into_iter().chain(local.filter(|path| path.is_file())) {
            match self.catalogs.locate(&catalog, iri) {
                Some(path) if path.is_file() => return Ok(Some(path)),
                missing => stale = stale.or(missing),
            }
        }
        if let Some(path) = stale.as_deref().map(shortened) {
            log::warn!("a catalog gives {} for <{iri:.200}>, but it is not there", path.display());
        }
        if let Some(path) = local_path(iri).filter(|path| path.is_file()) {
            return Ok(Some(path));
        }
        folders[1].as_ref().map_or(Ok(None), |folder| self.find_beside(iri, folder, session))
    }

    fn find_beside(
        &mut self,
        iri: &str,
        folder: &Path,
        session: &Session,
    ) -> Result<Option<PathBuf>, Error> {
        let wanted = normalise(iri);
        if !wanted.contains(':') {
            // OBO imports by a relative path.
            return Ok(Some(folder.join(wanted)).filter(|path| path.is_file()));
        }
        let segment = percent_decode_str(wanted.rsplit(['/', ':']).next().unwrap_or_default())
            .decode_utf8_lossy();
        let stem = |name: &str| name.split('.').next().unwrap_or_default().to_lowercase();
        let is_namesake = |path: &Path| {
            path.file_name().is_some_and(|name| stem(&name.to_string_lossy()) == stem(&segment))
        };
        let has_extension = |path: &Path| {
            path.extension()
                .is_none_or(|e| EXTENSIONS.iter().any(|known| e.eq_ignore_ascii_case(known)))
        };
        let entries =
            std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut files: Vec<PathBuf> = entries
            .filter(|path| (is_namesake(path) || has_extension(path)) && path.is_file())
            .collect();
        files.sort_by_cached_key(|path| (!is_namesake(path), path.clone()));
        for path in &files {
            if self
                .try_file(path, session)?
                .is_some_and(|iris| iris.iter().any(|iri| iri == wanted))
            {
                return Ok(Some(path.clone()));
            }
        }
        let named = folder.join(&*segment);
        let is_fit = |iris: &[String]| {
            iris.iter().all(|iri| {
                iri.starts_with("file:")
                    || stem(iri.rsplit('/').next().unwrap_or_default()) == stem(&segment)
            })
        };
        let is_importer =
            session.documents.iter().any(|document| document.path.as_ref() == Some(&named));
        let found = !is_importer
            && files.contains(&named)
            && self.try_file(&named, session)?.is_some_and(is_fit);
        if let Some(Err(error)) = self.tried.get(&named) {
            log::warn!("passing over the file that is named like the import <{iri:.200}>: {error}");
        }
        Ok(found.then_some(named))
    }

    /// The file's ontology IRIs, or nothing if it does not parse.
    fn try_file(&mut self, path: &Path, outer: &Session) -> Result<Option<&[String]>, Error> {
        if !self.tried.contains_key(path) {
            let read_before =
                outer.documents.iter().position(|document| document.path.as_deref() == Some(path));
            let found =
                read_before.map(|document| Ok(iris(outer, document))).unwrap_or_else(|| {
                    let (terms, documents) = (&mut Terms::default(), &mut Vec::new());
                    let mut session = Session {
                        terms,
                        documents,
                        annotations: Annotations::None,
                        is_strict: false,
                        premises: None,
                        monitor: outer.monitor,
                    };
                    let read = Source::quiet(&shortened(path))
                        .and_then(|source| session.read(source, None));
                    read.map(|()| iris(&session, 0)).map_err(|error| error.to_string())
                });
            outer.monitor.check()?;
            self.tried.insert(path.to_owned(), found);
        }
        Ok(self.tried[path].as_deref().ok())
    }
}
