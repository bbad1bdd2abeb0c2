"""The stylesheet, scripts and fonts, from inside the package."""

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import FileResponse

from heatledger.web.templating import STATIC
from infra.files.pdf import FONT_FOLDER

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}
# Only what is listed here is served, so no address can lead elsewhere.
_FILES = {path.relative_to(STATIC).as_posix(): path for path in STATIC.rglob("*") if path.suffix in _TYPES} | {
    f"fonts/{name}": FONT_FOLDER / name for name in ("SourceSansPro-Regular.ttf", "SourceSansPro-Semibold.ttf")
}

router = APIRouter(include_in_schema=False)


@router.get("/static/{name:path}")
async def get_asset(request: Request, name: str) -> Response:
    if name not in _FILES:
        raise HTTPException(404, "there is no such file")
    kept = "max-age=31536000, immutable" if "v" in request.query_params else "max-age=86400"
    return FileResponse(_FILES[name], media_type=_TYPES[_FILES[name].suffix], headers={"Cache-Control": kept})
