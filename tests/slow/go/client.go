// An independent client of our log, on Go's sumdb packages.
//
//	client VERIFIER-KEY FOLDER < proofs.json
//
// It checks the checkpoint, rebuilds the tree from the entries, compares every tile, and checks the proofs given.
package main

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

const height = 8

type proofs struct {
	Inclusions []struct {
		Index int64
		Proof tlog.RecordProof
	}
	// Each from an earlier signed checkpoint to the folder's.
	Consistencies []struct {
		Checkpoint string
		Proof      tlog.TreeProof
	}
}

type hashes []tlog.Hash

func (stored *hashes) ReadHashes(indexes []int64) (found []tlog.Hash, _ error) {
	for _, index := range indexes {
		found = append(found, (*stored)[index])
	}
	return found, nil
}

func must[T any](value T, err error) T {
	check("input", err)
	return value
}

func check(what string, err error) {
	if err != nil {
		log.Fatalf("%s: %v", what, err)
	}
}

// tlog.ParseTree takes only the Go checksum database's origin.
func openCheckpoint(signed []byte, verifier note.Verifier) tlog.Tree {
	opened, err := note.Open(signed, note.VerifierList(verifier))
	check("checkpoint", err)
	lines := strings.Split(opened.Text, "\n")
	if lines[0] != verifier.Name() {
		log.Fatal("checkpoint: another origin")
	}
	return tlog.Tree{N: must(strconv.ParseInt(lines[1], 10, 64)), Hash: must(tlog.ParseHash(lines[2]))}
}

func readTile(folder string, tile tlog.Tile) []byte {
	path := strings.NewReplacer("tile/8/data/", "tile/entries/", "tile/8/", "tile/").Replace(tile.Path())
	return must(os.ReadFile(filepath.Join(folder, path)))
}

// The tiles of one level of a tree of this size. Level -1 is the entries.
func tilesOf(level int, size int64) (tiles []tlog.Tile) {
	if level > 0 {
		size >>= height * level
	}
	for n := int64(0); n<<height < size; n++ {
		width := size - n<<height
		if width > 1<<height {
			width = 1 << height
		}
		tiles = append(tiles, tlog.Tile{H: height, L: level, N: n, W: int(width)})
	}
	return tiles
}

func readEntries(folder string, size int64) (entries [][]byte) {
	for _, tile := range tilesOf(-1, size) {
		bundle := readTile(folder, tile)
		for i := 0; i < tile.W; i++ {
			end := 2 + int(binary.BigEndian.Uint16(bundle))
			entries, bundle = append(entries, bundle[2:end]), bundle[end:]
		}
		if len(bundle) > 0 {
			log.Fatal("entries: spare bytes")
		}
	}
	return entries
}

func main() {
	log.SetFlags(0)
	verifier, folder := must(note.NewVerifier(os.Args[1])), os.Args[2]
	tree := openCheckpoint(must(os.ReadFile(filepath.Join(folder, "checkpoint"))), verifier)

	entries, stored := readEntries(folder, tree.N), &hashes{}
	for index, entry := range entries {
		*stored = append(*stored, must(tlog.StoredHashes(int64(index), entry, stored))...)
	}
	if must(tlog.TreeHash(tree.N, stored)) != tree.Hash {
		log.Fatal("entries: another root")
	}

	tiles := 0
	for level := 0; tree.N>>(height*level) > 0; level++ {
		for _, tile := range tilesOf(level, tree.N) {
			if !bytes.Equal(readTile(folder, tile), must(tlog.ReadTileData(tile, stored))) {
				log.Fatalf("tile: %s differs", tile.Path())
			}
			tiles++
		}
	}

	var given proofs
	check("input", json.NewDecoder(os.Stdin).Decode(&given))
	for _, each := range given.Inclusions {
		leaf := tlog.RecordHash(entries[each.Index])
		check("inclusion", tlog.CheckRecord(each.Proof, tree.N, tree.Hash, each.Index, leaf))
	}
	for _, each := range given.Consistencies {
		old := openCheckpoint([]byte(each.Checkpoint), verifier)
		check("consistency", tlog.CheckTree(each.Proof, tree.N, tree.Hash, old.N, old.Hash))
	}
	fmt.Printf("%d entries, %d tiles, %d proofs\n", len(entries), tiles, len(given.Inclusions)+len(given.Consistencies))
}
